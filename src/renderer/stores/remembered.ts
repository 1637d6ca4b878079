import { effectScope, ref, watch, type Ref } from 'vue'
import { call, connected } from '../service/client'
import { notifyError } from '../ui/notify'

const SAVE_DELAY = 150

let stored: Record<string, string> = {}
const refs = new Map<string, Ref>()
const unsaved = new Set<string>()
/** Keeps a value's watcher alive after the component that first asked for it has gone. */
const scope = effectScope(true)
let timer: ReturnType<typeof setTimeout> | undefined

function flush(): void {
  clearTimeout(timer)
  timer = undefined
  if (!connected.value) return
  for (const key of unsaved) {
    call('state/save', { key, value: JSON.stringify(refs.get(key)?.value ?? null) }).catch(
      (error: unknown) => {
        unsaved.add(key)
        if (connected.value) notifyError(error)
      },
    )
  }
  unsaved.clear()
}

/** Must have settled before the first use of `remembered`. */
export async function loadRemembered(): Promise<void> {
  stored = await call('state/load', undefined)
  watch(connected, flush)
  addEventListener('beforeunload', flush)
  addEventListener('pagehide', flush)
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value)

function recall<T>(key: string, fallback: T): T {
  try {
    const value: unknown = JSON.parse(stored[key] ?? 'null')
    const fits = value !== null && (fallback === undefined || kindOf(value) === kindOf(fallback))
    return fits ? (value as T) : fallback
  } catch {
    return fallback
  }
}

/** A JSON value that outlives the window. Every use of a key shares one ref. */
export function remembered<T>(key: string, fallback: T): Ref<T> {
  const known = refs.get(key)
  if (known) return known
  const value = ref(recall(key, fallback)) as Ref<T>
  refs.set(key, value)
  const saveSoon = (): void => {
    unsaved.add(key)
    timer ??= setTimeout(flush, SAVE_DELAY)
  }
  scope.run(() => watch(value, saveSoon, { deep: true }))
  return value
}
