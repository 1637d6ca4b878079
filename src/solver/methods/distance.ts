import type { Problem } from '../model/problem'
import type { ErrorMeasures } from '../solution'
import type { Trajectory } from './trajectory'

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

/** Covers the reference's own error, and the peaks of the gap between the compared times. */
const MARGIN = 1.5
const ROUNDING = 4 * Number.EPSILON
/** Where each step is sampled, besides its end. */
const INSIDE = [0.008, 0.1, 0.4, 0.7]
/** A step below this share of the span may hold the unresolved instant after a start or a switch. */
const INSTANT = 1e-6

export function distanceBetween(
  problem: Problem,
  run: Trajectory,
  reference: Trajectory,
  wanted: readonly number[] = [],
): Distance {
  const count = problem.names.length
  const [state, truth] = [new Float64Array(problem.size), new Float64Array(problem.size)]
  const [gaps, sizes] = [new Float64Array(count), new Float64Array(count)]
  const { nodes } = run
  const times = [...nodes, ...wanted]
  for (let k = 1; k < nodes.length; k++) {
    const step = nodes[k] - nodes[k - 1]
    if (step > INSTANT * (problem.end - problem.start))
      for (const share of INSIDE) times.push(nodes[k - 1] + share * step)
  }

  const eachGap = (visit: (t: number, i: number, gap: number) => void): void => {
    for (const t of times) {
      run.stateAt(t, state)
      reference.stateAt(t, truth)
      for (let i = 0; i < count; i++)
        visit(t, i, MARGIN * Math.abs(state[i] - truth[i]) + ROUNDING * Math.abs(truth[i]))
    }
  }
  const distance: Distance = { absolute: 0, mixed: 0, relative: 0 }
  eachGap((_, i, gap) => {
    gaps[i] = Math.max(gaps[i], gap)
    sizes[i] = Math.max(sizes[i], Math.abs(truth[i]))
    distance.mixed = Math.max(distance.mixed, gap / (1 + Math.abs(truth[i])))
  })
  // An unknown that is zero but for rounding has no digits of its own.
  const smallest = 1e-12 * sizes.reduce((a, b) => Math.max(a, b))
  gaps.forEach((gap, i) => {
    distance.absolute = Math.max(distance.absolute, gap)
    if (sizes[i] > smallest) distance.relative = Math.max(distance.relative, gap / sizes[i])
  })
  if (distance.relative > 0.1) {
    eachGap((t, i, gap) => {
      if (sizes[i] > smallest && gap > 0.1 * sizes[i]) distance.lostFrom = Math.min(distance.lostFrom ?? t, t)
    })
  }
  return distance
}

export function estimateFrom({ absolute, relative }: Distance): ErrorMeasures {
  return { estimate: absolute, digits: Math.max(0, Math.min(15, Math.floor(-Math.log10(relative)))) }
}
