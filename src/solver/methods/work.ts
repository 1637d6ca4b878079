import type { Progress } from '../settings'

/** The result of some work, and the seconds that it took. */
export function timed<T>(work: () => T): [T, number] {
  const started = performance.now()
  const result = work()
  return [result, (performance.now() - started) / 1000]
}

/** Reports a part's progress as a stretch of the whole. */
export function stretchOf(progress: Progress | undefined, from: number, to: number): Progress | undefined {
  return progress && ((done) => progress(from + done * (to - from)))
}
