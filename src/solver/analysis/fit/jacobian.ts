import type { Variable } from './variables'

/** A least-squares problem. */
export interface Objective {
  variables: readonly Variable[]
  observed: readonly number[]
  /** The model at the data; undefined at a point that is rejected. */
  valuesAt(x: readonly number[]): number[] | undefined
  /** The relative accuracy of those values. */
  accuracy: number
}

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0)
export const norm = (values: readonly number[]): number => Math.sqrt(dot(values, values))
export const less = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((value, i) => value - b[i])

const MOST_RESIZES = 5
/** A step is resized once its effect is this many times too large or too small. */
const SLACK = 30

/**
 * The columns of the Jacobian, by differences of first or second order. The step that balances truncation
 * against the solver's error changes the values by accuracy^(1/(order + 1)) of their size, so each step is
 * sized by its effect and not by its parameter's units. An effect that is lost in that error counts as none.
 */
export function jacobian(
  objective: Objective,
  x: readonly number[],
  values: number[],
  order: 1 | 2,
): number[][] {
  const { variables, accuracy } = objective
  const share = accuracy ** (1 / (order + 1))
  const size = norm(values) || norm(objective.observed)

  return variables.map(({ initial, lower, upper }, j) => {
    const changeBy = (step: number): number[] | undefined => {
      const moved = x[j] + step
      const there = moved >= lower && moved <= upper ? objective.valuesAt(x.with(j, moved)) : undefined
      return there && less(there, values)
    }
    const longest = Math.min((upper - lower) / 4, Math.max(Math.abs(x[j]), Math.abs(initial), 1) / 20)
    let length = Math.min(share * (Math.abs(x[j]) || Math.abs(initial) || 1), longest)
    let found: { step: number; change: number[] } | undefined
    for (let tries = 0; tries < MOST_RESIZES; tries++) {
      const forward = changeBy(length)
      const change = forward ?? changeBy(-length)
      if (!change) {
        if (found) break
        length /= SLACK
        continue
      }
      found = { step: forward ? length : -length, change }
      const shortfall = (share * size) / norm(change)
      if (shortfall < SLACK && shortfall > 1 / SLACK) break
      // A parameter at 0 has no size of its own to limit the step.
      const limit = x[j] === 0 ? (upper - lower) / 4 : longest
      const resized = Math.min(length * Math.min(Math.max(shortfall, 1e-4), 1e4), limit)
      if (!(resized !== length && resized > 1e-13 * Math.abs(x[j]))) break
      length = resized
    }
    if (!found || norm(found.change) <= accuracy * size) return values.map(() => 0)

    const { step, change } = found
    const opposite = order === 2 ? changeBy(-step) : undefined
    if (opposite) return change.map((value, i) => (value - opposite[i]) / (2 * step))
    const farther = order === 2 ? changeBy(2 * step) : undefined
    return change.map((value, i) => (farther ? 2 * value - farther[i] / 2 : value) / step)
  })
}
