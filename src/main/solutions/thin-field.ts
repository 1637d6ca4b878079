import { placeCount } from '../../solver/io/points'
import type { Solution } from '../../solver/solution'
import { mapColumns, rowRange } from './rows'

/** About the most numbers in one message. */
const MAX_VALUES = 2_000_000
/** About the pixels along a chart's side. */
const MOST_NODES = 1001
const FEWEST_NODES = 17
/** An animation needs fewer frames than a map needs rows of pixels. */
const MOST_FRAMES = 121

/** Where a function of the points is lowest and highest, and where it first has no value. */
function landmarks(from: number, to: number, valueAt: (point: number) => number): number[] {
  let [low, high, lowest, highest, gap] = [Infinity, -Infinity, from, from, -1]
  for (let point = from; point < to; point++) {
    const value = valueAt(point)
    if (!Number.isFinite(value)) {
      if (gap < 0) gap = point
      continue
    }
    if (value < low) [low, lowest] = [value, point]
    if (value > high) [high, highest] = [value, point]
  }
  return gap < 0 ? [lowest, highest] : [lowest, highest, gap]
}

/** How many nodes each axis keeps: the longest give way first. */
function affordable(lengths: number[], budget: number): number[] {
  const capped = (cap: number): number[] => lengths.map((length) => Math.min(length, cap))
  let cap = MOST_NODES
  while (cap > FEWEST_NODES && capped(cap).reduce((product, n) => product * n) > budget) cap--
  return capped(cap)
}

/**
 * The times of a field from `start` up to `end`, on a grid that a screen can show. The grid passes through the
 * lowest and highest point of each series, and of its error.
 */
export function thinField(solution: Solution, start = 0, end: number = solution.t.length): Solution {
  const { t, x, y, series } = solution
  const places = placeCount(solution)
  const lengths = [end - start, x?.length ?? 1, y?.length ?? 1]
  const columns = series.length + series.filter(({ exact }) => exact).length
  const counts = affordable(
    lengths.with(0, Math.min(lengths[0], y ? MOST_FRAMES : Infinity)),
    MAX_VALUES / columns,
  )
  if (lengths[0] === t.length && counts.every((count, axis) => count === lengths[axis])) return solution

  const peaks = series
    .flatMap(({ values, exact }) => [
      ...landmarks(start * places, end * places, (point) => values[point]),
      ...(exact ? landmarks(start * places, end * places, (point) => values[point] - exact[point]) : []),
    ])
    .map((point) => [
      Math.floor(point / places) - start,
      Math.floor((point % places) / lengths[2]),
      point % lengths[2],
    ])
  const [times, across, up] = counts.map((count, axis) => {
    const even = rowRange(0, count).map((k) => Math.round((k * (lengths[axis] - 1)) / Math.max(1, count - 1)))
    return [...new Set([...even, ...peaks.map((peak) => peak[axis])])].sort((a, b) => a - b)
  })
  const select = (values: Float64Array): Float64Array => {
    const selected = new Float64Array(times.length * across.length * up.length)
    let next = 0
    for (const n of times)
      for (const i of across)
        for (const j of up) selected[next++] = values[(start + n) * places + i * lengths[2] + j]
    return selected
  }
  return {
    ...solution,
    t: Float64Array.from(times, (n) => t[start + n]),
    ...(x && { x: Float64Array.from(across, (i) => x[i]) }),
    ...(y && { y: Float64Array.from(up, (j) => y[j]) }),
    series: mapColumns(series, select),
  }
}
