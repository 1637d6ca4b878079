import { useTimeoutFn } from '@vueuse/core'
import { ref, watch, type Ref } from 'vue'
import { useSolutionStore } from '../stores/solution'

const NOTICEABLE = 300

/** Whether the user has waited long enough for a curve that progress is worth showing. */
export function useLongWork(): Ref<boolean> {
  const solution = useSolutionStore()
  const long = ref(false)
  const { start, stop } = useTimeoutFn(() => (long.value = true), NOTICEABLE, { immediate: false })
  watch(
    [() => solution.busy, () => solution.view],
    ([busy]) => {
      long.value = false
      if (busy) start()
      else stop()
    },
    { immediate: true },
  )
  return long
}
