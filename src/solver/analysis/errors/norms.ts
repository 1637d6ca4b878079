import { lastAtMost } from '../../math/vector'
import { type Coordinates, pointCount } from '../../space/field'

export const NORMS = ['max', 'final', 'l2'] as const
export type Norm = (typeof NORMS)[number]
export type Norms = Record<Norm, number>

export const NORM_NAMES: Record<Norm, string> = { max: 'max error', final: 'final error', l2: 'L2 error' }

/** Unknowns at ascending times and, in space, over a grid at each time. */
export interface Samples {
  t: Float64Array
  grid: Coordinates
  values: Float64Array[]
}

export interface Gaps extends Norms {
  /** The largest size of a true value, which sets the level of rounding. */
  scale: number
}

/** For each point of a grid: its number in a grid that includes it, and its weight in the trapezoidal rule. */
function pointsWithin(grid: Coordinates, whole: Coordinates): { numbers: number[]; weights: number[] } {
  let [numbers, weights] = [[0], [1]]
  grid.forEach((nodes, axis) => {
    const along = Array.from(nodes, (node) => lastAtMost(whole[axis], node))
    const widths = Array.from(nodes, (node, i) => ((nodes[i + 1] ?? node) - (nodes[i - 1] ?? node)) / 2)
    numbers = numbers.flatMap((number) => along.map((index) => number * whole[axis].length + index))
    weights = weights.flatMap((weight) => widths.map((width) => weight * width))
  })
  return { numbers, weights }
}

/**
 * How far a run lies from the truth, whose times and places must include the run's. The first time is left out: there
 * every run reports the initial value, even if the solution jumps. L2 is the root of Σ (t_n − t_(n−1)) ∫ |e_n|².
 */
export function gapsBetween(run: Samples, truth: Samples): Gaps {
  const { numbers, weights } = pointsWithin(run.grid, truth.grid)
  const [points, truePoints] = [numbers.length, pointCount(truth.grid)]
  let [max, final, scale, squares] = [0, 0, 0, 0]
  for (let n = 1, at = 0; n < run.t.length; n++) {
    while (truth.t[at] < run.t[n]) at++
    const step = run.t[n] - run.t[n - 1]
    final = 0
    for (let i = 0; i < run.values.length; i++) {
      const [values, trueValues] = [run.values[i], truth.values[i]]
      for (let p = 0; p < points; p++) {
        const trueValue = trueValues[at * truePoints + numbers[p]]
        const gap = Math.abs(values[n * points + p] - trueValue)
        // The squares of a diverging run would overflow, so they are summed in units of the largest gap.
        if (gap > max) squares *= (max / gap) ** 2
        max = Math.max(max, gap)
        if (gap > 0) squares += step * weights[p] * (gap / max) * (gap / max)
        final = Math.max(final, gap)
        scale = Math.max(scale, Math.abs(trueValue))
      }
    }
  }
  return { max, final, l2: max * Math.sqrt(squares), scale }
}
