import { maxNorm } from '../../math/vector'
import type { Problem } from '../../model/problem'

/** However early the step, an error above this could lead a nonlinear equation astray. */
const LOOSEST = 1e-3
const ROUNDING = 4 * Number.EPSILON

/** The error that a step may make in component i: `absolute[i] + relative[i] · |y|`. */
export class Allowance {
  readonly absolute: Float64Array
  readonly relative: Float64Array
  /** The size that the absolute tolerance is a share of: 1, or less while a component is small. */
  private readonly sizes: Float64Array

  constructor(
    private readonly problem: Problem,
    private readonly tolerances: Float64Array,
  ) {
    const largest = maxNorm(problem.initial) || 1
    this.sizes = problem.initial.map((value) => Math.min(1, Math.abs(value) || largest))
    // A field has one size, although it may start at zero in places.
    problem.extents?.forEach((to, k, extents) => {
      const from = extents[k - 1] ?? 0
      this.sizes.fill(Math.min(1, maxNorm(problem.initial.subarray(from, to)) || largest), from, to)
    })
    this.absolute = new Float64Array(problem.size)
    this.relative = new Float64Array(problem.size)
  }

  /**
   * A step that ends at the offset u, before the first offset r that is reported, matters only through the
   * integral. An error in f moves y by c + d u^q there, and by d u r^(q − 1) at r, so it may be that much larger.
   */
  update(state: Float64Array, u: number, r: number): void {
    const { sizes, tolerances } = this
    const { kernels, initial } = this.problem
    for (let i = 0, order = 0, near = 0, far = 0; i < kernels.length; i++) {
      const { c, d, q } = kernels[i]
      if (u < r && q !== order) [order, near, far] = [q, u ** q, u * r ** (q - 1)]
      const slack = u < r ? Math.min((c / d + near) / far, r / u) : 1
      sizes[i] = Math.max(sizes[i], Math.min(1, Math.abs(state[i])))
      this.relative[i] = Math.max(tolerances[i], Math.min(LOOSEST, tolerances[i] * slack))
      // y is y0 plus an integral, so however small it becomes it keeps the rounding error of y0.
      this.absolute[i] = Math.max(this.relative[i] * sizes[i], ROUNDING * (1 + Math.abs(initial[i])))
    }
  }
}
