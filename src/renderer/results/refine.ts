import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import type { Solution } from '../../solver/solution'
import { isThinned, type ShownRun } from './runs'

const SETTLE_DELAY = 80

/** Asks the service for more of a run's points, or gives undefined if there are no more to be had. */
export type Refinement = (run: ShownRun, signal: AbortSignal) => Promise<Solution> | undefined

/** The runs, each thinned one with the finer points that `refinement` fetches once the view is at rest. */
export function useRefined(
  runs: () => ShownRun[],
  refinement: () => Refinement | undefined,
): ComputedRef<ShownRun[]> {
  const finer = shallowRef(new Map<string, Solution>())
  watch(
    [runs, refinement],
    ([current, refine], _, onCleanup) => {
      const controller = new AbortController()
      const { signal } = controller
      const timer = setTimeout(async () => {
        const found = new Map<string, Solution>()
        for (const run of current.filter(isThinned)) {
          // Without its finer points a run still shows, thinned.
          const solution = await refine?.(run, signal)?.catch(() => undefined)
          if (signal.aborted) return
          if (solution) found.set(run.id, solution)
        }
        if (found.size + finer.value.size > 0) finer.value = found
      }, SETTLE_DELAY)
      onCleanup(() => {
        clearTimeout(timer)
        controller.abort()
      })
    },
    { immediate: true },
  )
  return computed(() => runs().map((run) => ({ ...run, solution: finer.value.get(run.id) ?? run.solution })))
}
