import { maxNorm } from '../../math/vector'
import type { Problem } from '../../model/problem'

/** However early the step, an error above this could lead a nonlinear equation astray. */
const LOOSEST = 1e-3
const ROUNDING = 4 * Number.EPSILON

/** The error that a step may make in component i: `absolute[i] + relative[i] · |y|`. */
export class Allowance {
  readonly absolute: Float64Array
  readonly relative: Float64Array
  /** What rounding in t adds; see `Stepper`. */
  readonly noise: Float64Array
  /** The size that the absolute tolerance is a share of: 1, or less while a component is small. */
  private readonly sizes: Float64Array

  constructor(
    private readonly problem: Problem,
    private readonly tolerance: number,
  ) {
    const largest = maxNorm(problem.initial) || 1
    this.sizes = problem.initial.map((value) => Math.min(1, Math.abs(value) || largest))
    this.absolute = new Float64Array(problem.size)
    this.relative = new Float64Array(problem.size)
    this.noise = new Float64Array(problem.size)
  }

  /**
   * `earliness` is how many times the step's end fits into the first offset that is reported. By then the
   * kernel has shrunk the step's error by earliness^(1 − q), so it may be that much larger.
   */
  update(state: Float64Array, earliness: number): void {
    const { sizes, tolerance } = this
    const { kernels } = this.problem
    for (let i = 0, order = 1, slack = 1; i < kernels.length; i++) {
      if (earliness > 1 && kernels[i].q !== order) slack = earliness ** (1 - (order = kernels[i].q))
      sizes[i] = Math.max(sizes[i], Math.min(1, Math.abs(state[i])))
      this.relative[i] = Math.max(tolerance, Math.min(LOOSEST, tolerance * slack))
      this.absolute[i] = Math.max(this.relative[i] * sizes[i], ROUNDING)
    }
  }
}
