import { NewtonMatrix } from '../math/newton-matrix'
import { maxNorm } from '../math/vector'
import type { Problem } from '../model/problem'

const MOST_ITERATIONS = 50
const CONVERGED = 1e-14

/** Solves y = known + g f(t, y), with a gain g for each component, by Newton's method. */
export class ImplicitSolver {
  /** f at the last solution. */
  readonly rate: Float64Array
  private readonly matrix: NewtonMatrix
  private readonly jacobian: Float64Array
  private readonly change: Float64Array

  constructor(private readonly problem: Problem) {
    this.matrix = new NewtonMatrix(problem.jacobian.pattern, 1)
    this.jacobian = new Float64Array(problem.jacobian.pattern.columns.length)
    this.rate = new Float64Array(problem.size)
    this.change = new Float64Array(problem.size)
  }

  /** Starts from `y`, and overwrites it. False if no root was found. */
  solve(
    t: number,
    known: Float64Array,
    gains: Float64Array,
    y: Float64Array,
    iterations = MOST_ITERATIONS,
  ): boolean {
    const { problem, rate, change } = this
    problem.rhs(t, y, rate)
    for (let iteration = 0, previous = Infinity; iteration < iterations; iteration++) {
      if (iteration === 0 || !problem.jacobian.isConstant) {
        problem.jacobian.evaluate(t, y, this.jacobian)
        if (!this.matrix.factor(gains, [this.jacobian])) return false
      }
      // With no gain, f may be singular at t without harm.
      for (let i = 0; i < y.length; i++) change[i] = known[i] - y[i] + (gains[i] && gains[i] * rate[i])
      this.matrix.solve(change)
      let size = 0
      for (let i = 0; i < y.length; i++)
        size = Math.max(size, Math.abs(change[i]) / (1 + Math.abs((y[i] += change[i]))))
      if (!(size < Infinity)) return false
      problem.rhs(t, y, rate)
      for (
        let retreat = 0;
        retreat < 30 && rate.some((value, i) => gains[i] && !Number.isFinite(value));
        retreat++
      ) {
        for (let i = 0; i < y.length; i++) y[i] -= change[i] *= 0.5
        problem.rhs(t, y, rate)
      }
      const isAtRounding = size > previous / 2 && maxNorm(change) < 1e-9 * (1 + maxNorm(y))
      if (size <= CONVERGED || isAtRounding) return true
      previous = size
    }
    return false
  }

  /** Overwrites x with (I − g J)⁻¹ x, for the matrix of the last solution. */
  applyInverse(x: Float64Array): void {
    this.matrix.solve(x)
  }
}
