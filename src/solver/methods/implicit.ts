import { NewtonMatrix, type NewtonSolver } from '../math/newton-matrix'
import { maxNorm } from '../math/vector'
import type { Problem } from '../model/problem'

const MOST_ITERATIONS = 50
const CONVERGED = 1e-14
/** Corrections below this that no longer shrink are rounding errors. */
const ROUNDING = 1e-9
/** An old matrix may be far too large, and so make small corrections. It is believed below this residual. */
const TRUSTED_RESIDUAL = 1e-11
/** Above this residual a correction must be small beside y itself: near 0, sqrt(y) is so steep that all are tiny. */
const LARGE_RESIDUAL = 1e-6
/** A matrix is kept while each correction is this much smaller than the last. Large ones cost more to renew. */
const contractionFor = (size: number): number => (size <= 32 ? 1e-3 : 0.03)

/**
 * Solves y = known + g f(t, y), with a gain g for each component, by Newton's method. The factors of I − g J
 * are kept from call to call for as long as they serve.
 */
export class ImplicitSolver {
  /** f at the last solution. */
  readonly rate: Float64Array
  private readonly matrix: NewtonSolver
  private readonly jacobians: [Float64Array]
  private readonly change: Float64Array
  private readonly guess: Float64Array
  /** The gains that the matrix holds. */
  private readonly gains: Float64Array
  /** 1 for each component whose last residual was large. */
  private readonly isFar: Uint8Array
  private readonly contraction: number
  private isFactored = false
  /** Errors count relative to |y| plus this: 1, or the size of the whole state if that is less. */
  private floor = 1
  /** The residual before the last correction: relative to each component, and plain. */
  private residual = 0
  private plainResidual = 0

  constructor(private readonly problem: Problem) {
    this.matrix = problem.jacobian.iterative?.(1) ?? new NewtonMatrix(problem.jacobian.pattern, 1)
    this.jacobians = [new Float64Array(problem.jacobian.pattern.columns.length)]
    this.rate = new Float64Array(problem.size)
    this.change = new Float64Array(problem.size)
    this.guess = new Float64Array(problem.size)
    this.gains = new Float64Array(problem.size)
    this.isFar = new Uint8Array(problem.size)
    this.contraction = contractionFor(problem.size)
  }

  /** Starts from `y`, and overwrites it. False if no root was found. */
  solve(
    t: number,
    known: Float64Array,
    gains: Float64Array,
    y: Float64Array,
    iterations = MOST_ITERATIONS,
  ): boolean {
    const { guess } = this
    let largest = 0
    for (let i = 0; i < y.length; i++) {
      largest = Math.max(largest, Math.abs((guess[i] = y[i])), Math.abs(known[i]))
      if (gains[i] !== this.gains[i]) this.isFactored = false
      this.gains[i] = gains[i]
    }
    this.floor = largest > 1e-290 && largest < 1 ? largest : 1
    if (this.isFactored) {
      if (this.solveWithKeptMatrix(t, known, y)) return true
      // The old matrix may have led towards another root.
      y.set(guess)
    }
    return this.solveAfresh(t, known, y, iterations)
  }

  /** Overwrites x with (I − g J)⁻¹ x. J is that of the last solution if its gains were new, and else near it. */
  applyInverse(x: Float64Array): void {
    this.matrix.solve(x)
  }

  private solveWithKeptMatrix(t: number, known: Float64Array, y: Float64Array): boolean {
    const { problem, rate } = this
    problem.rhs(t, y, rate)
    for (let previous = Infinity; ;) {
      const size = this.correct(known, y)
      problem.rhs(t, y, rate)
      if (!(size < Infinity) || !this.isRateFinite()) return false
      if (problem.jacobian.isConstant) return true
      if (size <= CONVERGED) return this.residual <= TRUSTED_RESIDUAL
      if (size > this.contraction * previous) return false
      previous = size
    }
  }

  private solveAfresh(t: number, known: Float64Array, y: Float64Array, iterations: number): boolean {
    const { problem, rate, change } = this
    problem.rhs(t, y, rate)
    for (let iteration = 0, previous = Infinity; iteration < iterations; iteration++) {
      if (iteration === 0 || !problem.jacobian.isConstant) {
        problem.jacobian.evaluate(t, y, this.jacobians[0])
        this.isFactored = this.matrix.factor(this.gains, this.jacobians)
        if (!this.isFactored) return false
      }
      const size = this.correct(known, y)
      if (!(size < Infinity)) return false
      problem.rhs(t, y, rate)
      for (let retreat = 0; retreat < 30 && !this.isRateFinite(); retreat++) {
        for (let i = 0; i < y.length; i++) y[i] -= change[i] *= 0.5
        problem.rhs(t, y, rate)
      }
      if (size <= CONVERGED || (size > previous / 2 && this.isAtRounding(y, size))) return true
      previous = size
    }
    return false
  }

  /** Makes one correction, and returns its relative size. */
  private correct(known: Float64Array, y: Float64Array): number {
    const { rate, change, gains, floor, isFar } = this
    let residual = 0
    let plain = 0
    for (let i = 0; i < y.length; i++) {
      // With no gain, f may be singular at t without harm.
      change[i] = known[i] - y[i] + (gains[i] === 0 ? 0 : gains[i] * rate[i])
      const own = Math.abs(change[i]) / (floor + Math.abs(y[i]))
      isFar[i] = own > LARGE_RESIDUAL ? 1 : 0
      residual = Math.max(residual, own)
      plain = Math.max(plain, Math.abs(change[i]))
    }
    this.residual = residual
    this.plainResidual = plain
    this.matrix.solve(change)
    let size = 0
    for (let i = 0; i < y.length; i++) {
      const step = Math.abs(change[i])
      const scale = (isFar[i] ? step + Number.MIN_VALUE : floor) + Math.abs((y[i] += change[i]))
      size = Math.max(size, step / scale)
    }
    return size
  }

  private isRateFinite(): boolean {
    const { rate, gains } = this
    for (let i = 0; i < rate.length; i++) if (gains[i] !== 0 && !Number.isFinite(rate[i])) return false
    return true
  }

  /** f may hold terms of size 1 however small the state is, so this test has no lower floor. */
  private isAtRounding(y: Float64Array, size: number): boolean {
    const noise = ROUNDING * (1 + maxNorm(y))
    return maxNorm(this.change) < noise && (size < ROUNDING || this.plainResidual < noise)
  }
}
