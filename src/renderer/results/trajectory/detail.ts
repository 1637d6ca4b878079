import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import type { Solution } from '../../../solver/solution'
import type { Range } from '../../charts/scale'
import { call } from '../../service/client'
import { notifyError } from '../../ui/notify'
import { isThinned, type ShownRun } from '../runs'
import { spliced } from './splice'

const SETTLE_DELAY = 80

/** The runs, each thinned one with finer points in the window, which are fetched once it is at rest. */
export function useDetail(runs: () => ShownRun[], window: () => Range | undefined): ComputedRef<ShownRun[]> {
  const finer = shallowRef(new Map<string, Solution>())

  async function fetchDetail([from, to]: Range, signal: AbortSignal): Promise<void> {
    const found = new Map<string, Solution>()
    for (const { id, solution } of runs().filter(isThinned)) {
      found.set(id, spliced(solution, await call('solution/detail', { id, from, to }, { signal })))
    }
    if (!signal.aborted && found.size > 0) finer.value = found
  }

  watch(
    [runs, window],
    ([, range], _, onCleanup) => {
      if (!range) return
      const controller = new AbortController()
      const { signal } = controller
      const start = (): unknown =>
        fetchDetail(range, signal).catch((error: unknown) => signal.aborted || notifyError(error))
      const timer = setTimeout(start, SETTLE_DELAY)
      onCleanup(() => {
        clearTimeout(timer)
        controller.abort()
      })
    },
    { immediate: true },
  )
  return computed(() =>
    runs().map((run) => ({ ...run, solution: (window() && finer.value.get(run.id)) ?? run.solution })),
  )
}
