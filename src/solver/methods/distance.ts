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
  /** On a grid, how many values each of them has. */
  points?: number
  times: ArrayLike<number> & Iterable<number>
  /** Each gap is taken this many times over. */
  margin: number
}

const ROUNDING = 4 * Number.EPSILON

export function distanceBetween(
  run: Pick<Course, 'valuesAt'>,
  reference: Pick<Course, 'valuesAt'>,
  { count, points = 1, times, margin }: Comparison,
): Distance {
  const [values, truth, gap] = Array.from({ length: 3 }, () => new Float64Array(count * points))
  const [gaps, sizes] = [new Float64Array(count), new Float64Array(count)]
  function compareAt(t: number): void {
    run.valuesAt(t, values)
    reference.valuesAt(t, truth)
    for (let i = 0; i < gap.length; i++)
      gap[i] = margin * Math.abs(values[i] - truth[i]) + ROUNDING * Math.abs(truth[i])
  }

  const distance: Distance = { absolute: 0, mixed: 0, relative: 0 }
  for (const t of times) {
    compareAt(t)
    for (let k = 0; k < gap.length; k++) {
      const i = Math.floor(k / points)
      gaps[i] = Math.max(gaps[i], gap[k])
      sizes[i] = Math.max(sizes[i], Math.abs(truth[k]))
      distance.mixed = Math.max(distance.mixed, gap[k] / (1 + Math.abs(truth[k])))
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
    if (gap.some((value, k) => value > 0.1 * sizes[Math.floor(k / points)])) distance.lostFrom = t
  }
  return distance
}

export function estimateFrom({ absolute, relative }: Distance, basis: ErrorMeasures['basis']): ErrorMeasures {
  return { estimate: absolute, digits: Math.max(0, Math.min(15, Math.floor(-Math.log10(relative)))), basis }
}
