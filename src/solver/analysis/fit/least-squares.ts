import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { dot, jacobian, less, norm, type Objective } from './jacobian'
import { clamp } from './variables'

export interface Point {
  x: number[]
  values: number[]
  sse: number
}

export interface Effort {
  /** Of the differences. */
  order: 1 | 2
  iterations: number
  /** The search ends once a full Gauss-Newton step would gain less than this share of the sum of squares. */
  gain: number
}

/** A direction in the parameters, with its singular value and the residuals' component along its image. */
export interface Direction {
  vector: number[]
  strength: number
  pull: number
}

const MOST_REJECTIONS = 14
/** Steps whose gain is hidden by the solver's error are taken on trust, this many times. */
const MOST_BLIND_STEPS = 6

export function pointAt(objective: Objective, x: number[]): Point | undefined {
  const values = objective.valuesAt(x)
  const sse = values ? norm(less(objective.observed, values)) ** 2 : NaN
  return values && Number.isFinite(sse) ? { x, values, sse } : undefined
}

/** The singular value decomposition of the columns, each divided by its scale. */
export function directionsOf(columns: number[][], scales: number[], residuals: number[]): Direction[] {
  if (columns.length === 0) return []
  // Rows of zeros keep every null direction where there are fewer data than parameters.
  const matrix = new Matrix(Math.max(residuals.length, columns.length), columns.length)
  columns.forEach((column, j) => column.forEach((value, i) => matrix.set(i, j, value / scales[j])))
  const svd = new SingularValueDecomposition(matrix)
  return svd.diagonal.map((strength, k) => ({
    vector: svd.rightSingularVectors.getColumn(k),
    strength,
    pull: dot(residuals, svd.leftSingularVectors.getColumn(k)),
  }))
}

/** Singular values of unit columns below this are the error of the differences. */
export const weakest = (accuracy: number, order: 1 | 2): number => 10 * accuracy ** (order / (order + 1))

/**
 * Levenberg-Marquardt with columns scaled to unit length, so that the parameters' units do not matter. Steps
 * are projected onto the bounds, and a parameter that the gradient presses against its bound is held there.
 */
export function minimise(
  objective: Objective,
  start: Point,
  { order, iterations, gain }: Effort,
  onIteration: (count: number) => void,
): Point & { converged: boolean } {
  const { variables, observed, accuracy } = objective
  const error = accuracy * norm(observed)
  let point = start
  let damping = order === 1 ? 1e-2 : 1e-8
  let blindSteps = 0

  for (let count = 0; count < iterations; count++) {
    onIteration(count)
    const { x, values, sse } = point
    const residuals = less(observed, values)
    const columns = jacobian(objective, x, values, order)
    const free = variables.flatMap(({ lower, upper }, j) => {
      const descent = dot(columns[j], residuals)
      return (descent > 0 && x[j] < upper) || (descent < 0 && x[j] > lower) ? [j] : []
    })

    /** The damped step. A parameter that it would take past a bound stops there, and the others make up for it. */
    const stepFor = (moving: number[], from: number[], left: number[]): number[] => {
      const scales = moving.map((j) => norm(columns[j]))
      const to = [...from]
      for (const { vector, strength, pull } of usable(moving, left)) {
        const length = (pull * strength) / (strength ** 2 + damping)
        moving.forEach((j, k) => (to[j] += (length * vector[k]) / scales[k]))
      }
      const reach = (j: number): number => (clamp(to[j], variables[j]) - from[j]) / (to[j] - from[j])
      const outside = moving.filter((j) => clamp(to[j], variables[j]) !== to[j])
      if (outside.length === 0) return to
      const first = outside.reduce((a, b) => (reach(b) < reach(a) ? b : a))
      const bound = clamp(to[first], variables[first])
      return stepFor(
        moving.filter((j) => j !== first),
        from.with(first, bound),
        left.map((value, i) => value - columns[first][i] * (bound - from[first])),
      )
    }
    const usable = (moving: number[], left: number[]): Direction[] => {
      const chosen = moving.map((j) => columns[j])
      return directionsOf(chosen, chosen.map(norm), left).filter(
        ({ strength }) => strength > weakest(accuracy, order) / 10,
      )
    }

    const promised = usable(free, residuals).reduce((sum, { pull }) => sum + pull ** 2, 0)
    if (promised <= gain * sse + (order === 1 ? error : error / 100) ** 2)
      return { ...point, converged: true }
    const blur = 2 * error * Math.sqrt(sse) + error ** 2
    const isBlind = promised <= blur
    if (isBlind && ++blindSteps > MOST_BLIND_STEPS) return { ...point, converged: true }

    let next: Point | undefined
    for (let tries = 0; !next && tries < (isBlind ? 2 : MOST_REJECTIONS); tries++) {
      const trial = pointAt(objective, stepFor(free, x, residuals))
      if (trial && trial.sse < sse + (isBlind ? blur : 0)) next = trial
      else damping = Math.max(damping * 2 ** (tries + 1), 1e-10)
    }
    if (!next) return { ...point, converged: promised <= 1e-6 * sse + 100 * blur }
    damping /= 5
    point = next
  }
  return { ...point, converged: false }
}
