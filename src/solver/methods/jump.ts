import { listed, shortNumber } from '../format'
import { maxNorm } from '../math/vector'
import type { Problem } from '../model/problem'
import { ImplicitSolver } from './implicit'

const gainsOf = (problem: Problem): Float64Array => Float64Array.from(problem.kernels, ({ c }) => c)

/**
 * Follows the root of y = y0 + s c f(t, y) from s = 0 to 1. A stride counts only if it agrees with the slopes
 * dy/ds at both of its ends, so that it cannot leap to another root.
 */
function followRoot(
  problem: Problem,
  solver: ImplicitSolver,
  t: number,
  c: Float64Array,
): Float64Array | undefined {
  const { initial } = problem
  const slopeHere = (): Float64Array => {
    const slope = c.map((gain, i) => gain && gain * solver.rate[i])
    solver.applyInverse(slope)
    return slope
  }
  let y = initial.slice()
  solver.solve(
    t,
    initial,
    c.map(() => 0),
    y,
  )
  let slope = slopeHere()
  for (let s = 0, stride = 1, tries = 0; s < 1; tries++) {
    if (tries > 1000 || stride < 1e-12 * s) return undefined
    const next = Math.min(1, s + stride)
    const trial = y.slice()
    const trialSlope =
      solver.solve(
        t,
        initial,
        c.map((gain) => next * gain),
        trial,
        10,
      ) && slopeHere()
    const slack = 1e-4 * maxNorm(trial.map((value, i) => value - y[i])) + 1e-13 * maxNorm(y)
    const agrees = (value: number, i: number, slopes: Float64Array): boolean =>
      Math.abs(value - y[i] - ((next - s) * (slope[i] + slopes[i])) / 2) <=
      0.2 * Math.abs(value - y[i]) + 0.05 * Math.abs(y[i]) + slack
    if (trialSlope && trial.every((value, i) => agrees(value, i, trialSlope))) {
      ;[y, slope, stride, s] = [trial, trialSlope, 2 * (next - s), next]
    } else {
      stride = (next - s) / 4
    }
  }
  return y
}

/** The state y⁺ just after the start: the root of y⁺ = y0 + c f(t0, y⁺) that is reached by raising c from 0. */
export function jumpAtStart(problem: Problem, t = problem.start): Float64Array | undefined {
  const c = gainsOf(problem)
  const y = problem.initial.slice()
  if (maxNorm(c) === 0) return y
  const solver = new ImplicitSolver(problem)
  const followed = problem.jacobian.isConstant ? undefined : followRoot(problem, solver, t, c)
  // A linear equation has one root, even where the path to it runs through infinity.
  return followed ?? (solver.solve(t, problem.initial, c, y) ? y : undefined)
}

/** The state just after a switch, where c f jumps and the integral does not. */
export function jumpAtSwitch(
  problem: Problem,
  before: number,
  after: number,
  state: Float64Array,
): Float64Array | undefined {
  const c = gainsOf(problem)
  const y = state.slice()
  if (maxNorm(c) === 0) return y
  const rate = new Float64Array(problem.size)
  problem.rhs(before, state, rate)
  const known = state.map((value, i) => value - (c[i] && c[i] * rate[i]))
  return new ImplicitSolver(problem).solve(after, known, c, y) ? y : undefined
}

export function jumpWarning({ names, initial, start, extents }: Problem, opening: Float64Array): string[] {
  const jumps = names.flatMap((name, i) => {
    const [from, to] = extents ? [extents[i - 1] ?? 0, extents[i]] : [i, i + 1]
    const before = initial.subarray(from, to)
    const changes = before.map((value, k) => opening[from + k] - value)
    // On a grid, the error of the differences makes a small jump of its own.
    if (maxNorm(changes) <= (extents ? 1e-2 : 1e-12) * (extents ? maxNorm(opening) : 1 + maxNorm(before)))
      return []
    return extents
      ? `${name} by up to ${shortNumber(maxNorm(changes), 3)}`
      : `${name} by ${shortNumber(changes[0])} to ${shortNumber(opening[i])}`
  })
  if (jumps.length === 0) return []
  return [
    `The solution jumps just after t = ${shortNumber(start)}: ${listed(jumps)}. ` +
      'Under cf and abc it starts without a jump only if the right-hand side is zero there.',
  ]
}
