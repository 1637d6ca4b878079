import type { ErrorMeasures } from '../solution'
import type { Course } from './course'

/** How far the unknowns of a run lie from those of a more accurate one. */
export interface Distance {
  absolute: number
  /** Over 1 + |y|, which is what a tolerance bounds. */
  mixed: number
  /** Over the largest size of each unknown. */
  relative: number
  /** When a gap first reaches a tenth of that size. */
  lostFrom?: number
}

export interface Comparison {
  /** How many unknowns there are. */
  count: number
  times: ArrayLike<number> & Iterable<number>
  /** Each gap is taken this many times over. */
  margin: number
}

const ROUNDING = 4 * Number.EPSILON

export function distanceBetween(
  run: Course,
  reference: Course,
  { count, times, margin }: Comparison,
): Distance {
  const [values, truth, gap, gaps, sizes] = Array.from({ length: 5 }, () => new Float64Array(count))
  function compareAt(t: number): void {
    run.valuesAt(t, values)
    reference.valuesAt(t, truth)
    for (let i = 0; i < count; i++)
      gap[i] = margin * Math.abs(values[i] - truth[i]) + ROUNDING * Math.abs(truth[i])
  }

  const distance: Distance = { absolute: 0, mixed: 0, relative: 0 }
  for (const t of times) {
    compareAt(t)
    for (let i = 0; i < count; i++) {
      gaps[i] = Math.max(gaps[i], gap[i])
      sizes[i] = Math.max(sizes[i], Math.abs(truth[i]))
      distance.mixed = Math.max(distance.mixed, gap[i] / (1 + Math.abs(truth[i])))
    }
  }
  // An unknown that is zero but for rounding has no digits of its own, and is measured against the others.
  const largest = sizes.reduce((a, b) => Math.max(a, b)) || 1
  for (let i = 0; i < count; i++) {
    if (sizes[i] <= 1e-12 * largest) sizes[i] = largest
    distance.absolute = Math.max(distance.absolute, gaps[i])
    distance.relative = Math.max(distance.relative, gaps[i] / sizes[i])
  }
  if (distance.relative <= 0.1) return distance
  for (const t of times) {
    if (t >= (distance.lostFrom ?? Infinity)) continue
    compareAt(t)
    if (gap.some((value, i) => value > 0.1 * sizes[i])) distance.lostFrom = t
  }
  return distance
}

export function estimateFrom({ absolute, relative }: Distance, basis: ErrorMeasures['basis']): ErrorMeasures {
  return { estimate: absolute, digits: Math.max(0, Math.min(15, Math.floor(-Math.log10(relative)))), basis }
}
