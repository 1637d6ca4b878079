import { listed, shortNumber } from '../../format'
import { jacobian, less, norm, type Objective } from './jacobian'
import { directionsOf, type Point, weakest } from './least-squares'
import type { Estimate, Fit } from './results'

const HIGH_CORRELATION = 0.99
/** A parameter with a larger share in a null direction is not determined. */
const NULL_SHARE = 1e-3

type Uncertainty = Pick<Fit, 'parameters' | 'correlations' | 'warnings'>

const named = (names: string[]): string => listed(names, 12)

/** From the covariance (JᵀJ)⁻¹ SSE / (n − p), with the parameters on a bound held there. */
export function uncertaintyAt(objective: Objective, { x, values, sse }: Point): Uncertainty {
  const { variables, observed, accuracy } = objective
  const columns = jacobian(objective, x, values, 2)
  const lengths = columns.map(norm)
  const sides = variables.map(({ lower, upper }, j) =>
    x[j] === lower ? 'lower' : x[j] === upper ? 'upper' : undefined,
  )
  const inside = variables.map((_, j) => j).filter((j) => !sides[j])
  const free = inside.filter((j) => lengths[j] > 0)
  const directions = directionsOf(
    free.map((j) => columns[j]),
    free.map((j) => lengths[j]),
    less(observed, values),
  )
  const strong = directions.filter(({ strength }) => strength > weakest(accuracy, 2))
  const weak = directions.slice(strong.length)
  const tangled = free.filter((_, k) => weak.some(({ vector }) => Math.abs(vector[k]) > NULL_SHARE))
  const determined = free.filter((j) => !tangled.includes(j))

  /** An entry of (JᵀJ)⁻¹ for unit columns. On the diagonal it is 1/(1 − R²) of a column on the others. */
  const inverse = (i: number, j: number): number => {
    const [a, b] = [free.indexOf(i), free.indexOf(j)]
    return strong.reduce((sum, { vector, strength }) => sum + (vector[a] * vector[b]) / strength ** 2, 0)
  }
  const freedom = observed.length - strong.length - (variables.length - inside.length)
  const errors = variables.map((_, j) =>
    determined.includes(j) && freedom > 0 ? Math.sqrt((inverse(j, j) * sse) / freedom) / lengths[j] : null,
  )
  const correlations = errors.map((a, i) =>
    errors.map((b, j) =>
      a === null || b === null
        ? null
        : i === j
          ? 1
          : inverse(i, j) / Math.sqrt(inverse(i, i) * inverse(j, j)),
    ),
  )

  const warnings: string[] = []
  const warn = (indices: number[], message: (names: string) => string): void => {
    if (indices.length > 0) warnings.push(message(named(indices.map((j) => variables[j].name))))
  }
  variables.forEach(({ name }, j) => {
    if (sides[j]) {
      warnings.push(
        `${name} ends on its ${sides[j]} bound, ${shortNumber(x[j])}. It has no standard error, and the others' hold with it fixed there.`,
      )
    }
  })
  warn(
    inside.filter((j) => lengths[j] === 0),
    (names) =>
      `The data do not determine ${names}: near this fit, a change has no effect on what is observed.`,
  )
  warn(
    tangled,
    (names) =>
      `The data cannot tell ${names} apart: other values fit equally well. Fix one of them, or observe more.`,
  )
  warn(
    determined.filter((j) => inverse(j, j) > 1 / (1 - HIGH_CORRELATION ** 2)),
    (names) =>
      `The data can hardly tell ${names} apart from the rest of the fit: the correlation is above ${HIGH_CORRELATION}, so a change in one parameter is nearly made up by others.`,
  )
  warn(
    determined.filter((j) => (errors[j] ?? 0) > Math.abs(x[j])),
    (names) => `The standard error of ${names} exceeds the value itself.`,
  )
  const [n, p] = [observed.length, variables.length]
  if (p > 0 && n < Math.max(3 * p, p + 3)) {
    const loss = freedom > 0 ? 'the standard errors and AIC are rough' : 'there are no standard errors'
    warnings.push(`There are too few data (${n}) for the number of parameters (${p}), so ${loss}.`)
  }

  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null)
  const estimates = variables.map(({ name, initial, lower, upper }, j): [string, Estimate] => [
    name,
    {
      value: x[j],
      stderr: errors[j],
      initial,
      lower: finite(lower),
      upper: finite(upper),
      ...(sides[j] && { atBound: sides[j] }),
    },
  ])
  return { parameters: Object.fromEntries(estimates), correlations, warnings }
}
