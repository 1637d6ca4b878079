import { createScale, extentOf, type Range, type Scale } from '../../charts/scale'
import type { ShownRun } from '../runs'

/** Narrower than this share of the times, neighbouring ticks would read the same. */
const FINEST_WINDOW = 1e-9

/** All the times of the runs, with room to mark a failure at the end. */
export function wholeTime(runs: ShownRun[], log: boolean): Scale {
  const failures = runs.flatMap(({ solution }) => solution.failure?.time ?? [])
  const times = [...runs.map(({ solution }) => solution.t), Float64Array.from(failures)]
  const scale = createScale(extentOf(times, log), log)
  const endsInFailure = failures.some((time) => scale.place(time) > 0.97)
  return endsInFailure ? createScale([scale.range[0], scale.valueAt(1.04)], log) : scale
}

/** The window between two places on `view`, slid back inside `whole`; undefined if it covers the whole. */
export function windowAt(whole: Scale, view: Scale, from: number, to: number): Range | undefined {
  const [start, end] = view.range.map(whole.place)
  const width = (to - from) * (end - start)
  if (!(width < 1 - 1e-9)) return undefined
  const left = Math.min(1 - width, Math.max(0, start + from * (end - start)))
  const [low, high] = [whole.valueAt(left), whole.valueAt(left + width)]
  const tooFine = width < FINEST_WINDOW || high - low < FINEST_WINDOW * Math.abs(high)
  return tooFine ? view.range : [low, high]
}

/** The part of a window that the times still cover, after the span or the axis has changed. */
export function visibleTime(whole: Scale, window: Range | undefined): Scale {
  if (!window) return whole
  const [low, high] = [Math.max(window[0], whole.range[0]), Math.min(window[1], whole.range[1])]
  return low < high ? createScale([low, high], whole.log) : whole
}
