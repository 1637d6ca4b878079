import { Gmres } from './gmres'
import { factorWork, multiplyByNewtonMatrix, NewtonMatrix, type NewtonSolver } from './newton-matrix'
import type { SparsePattern } from './sparse-pattern'

const MOST_ITERATIONS = 40
const REDUCTION = 1e-10
/** About how many products with the matrix a step takes, over all of Newton's iterations. */
const PRODUCTS_IN_A_STEP = 60
/** About how many multiplications GMRES adds to a product, for each component. */
const KRYLOV_WORK = 40

/** True where the factors of a pair's matrix fill in, as in a network or a system that is all coupled. */
export function prefersIteration(pattern: SparsePattern): boolean {
  const product = 2 * pattern.columns.length + KRYLOV_WORK * pattern.size
  return factorWork(pattern, 2) > PRODUCTS_IN_A_STEP * product
}

/**
 * Solves with I − G J, where each component's G is a complex number written as a 2 × 2 block, by GMRES with the
 * diagonal as preconditioner. Once the coupling is too stiff for that, it factors the matrix from then on.
 */
export class NetworkSolver implements NewtonSolver {
  private readonly gmres: Gmres
  private readonly gains: Float64Array
  /** The real and imaginary parts of each 1 / (1 − G_i J_ii). */
  private readonly inverseDiagonal: Float64Array
  private readonly given: Float64Array
  private jacobians: readonly Float64Array[] = []
  private factors: NewtonMatrix | undefined

  constructor(private readonly pattern: SparsePattern) {
    this.gmres = new Gmres(2 * pattern.size, MOST_ITERATIONS)
    this.gains = new Float64Array(4 * pattern.size)
    this.inverseDiagonal = new Float64Array(2 * pattern.size)
    this.given = new Float64Array(2 * pattern.size)
  }

  get iterates(): boolean {
    return !this.factors
  }

  factor(gains: Float64Array, jacobians: readonly Float64Array[]): boolean {
    if (this.factors) return this.factors.factor(gains, jacobians)
    this.gains.set(gains)
    this.jacobians = jacobians
    const { size, rowStart, columns } = this.pattern
    for (let i = 0; i < size; i++) {
      let slope = 0
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) if (columns[p] === i) slope = jacobians[0][p]
      const [re, im] = [1 - gains[4 * i] * slope, -gains[4 * i + 2] * slope]
      this.inverseDiagonal[2 * i] = re / (re * re + im * im)
      this.inverseDiagonal[2 * i + 1] = -im / (re * re + im * im)
    }
    return true
  }

  /** Gives NaN if the matrix turns out to be singular. */
  solve(x: Float64Array): void {
    if (this.factors) return this.factors.solve(x)
    const { pattern, gains, jacobians, given } = this
    given.set(x)
    const multiply = (from: Float64Array, to: Float64Array): void =>
      multiplyByNewtonMatrix(pattern, gains, jacobians[0], from, to)
    if (this.gmres.solve(multiply, (from, to) => this.precondition(from, to), x, REDUCTION)) return
    x.set(given)
    this.factors = new NewtonMatrix(pattern, 2)
    if (this.factors.factor(gains, jacobians)) this.factors.solve(x)
    else x.fill(NaN)
  }

  private precondition(x: Float64Array, out: Float64Array): void {
    const inverse = this.inverseDiagonal
    for (let k = 0; k < x.length; k += 2) {
      out[k] = inverse[k] * x[k] - inverse[k + 1] * x[k + 1]
      out[k + 1] = inverse[k + 1] * x[k] + inverse[k] * x[k + 1]
    }
  }
}
