import { effectScope, shallowRef, watch, type ShallowRef } from 'vue'
import { useModelStore } from '../stores/model'

/** A tab's choices, which outlive the tab and start afresh when another model is opened. */
export function documentState<T>(fresh: () => T): () => ShallowRef<T> {
  let state: ShallowRef<T> | undefined
  return () => {
    if (state) return state
    const created = shallowRef(fresh()) as ShallowRef<T>
    const document = useModelStore()
    effectScope(true).run(() =>
      watch(
        () => document.opened,
        () => (created.value = fresh()),
      ),
    )
    return (state = created)
  }
}
