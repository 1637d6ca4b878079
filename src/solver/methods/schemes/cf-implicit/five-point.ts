import { InputError } from '../../../errors'
import { MAX_STORED_VALUES } from '../../../limits'
import { BandedLu } from '../../../math/banded-lu'
import type { Lu } from '../../../math/dense-lu'
import { gridElimination } from '../../../math/dissection'
import { SparseLu } from '../../../math/sparse-lu'
import { maxNorm } from '../../../math/vector'

/** A solution counts as exact once its next correction is this small beside it. */
const SETTLED = 1e-13
/** Factors made without pivoting are kept if they give back a known vector this closely. */
const SOUND = 1e-10
const MOST_SWEEPS = 10

/** The linear equations of a step. The caller fills in λx and λy, at the inner nodes with y running fastest. */
export interface GridSystem {
  readonly lambdaX: Float64Array
  readonly lambdaY: Float64Array
  /** False if the matrix is singular. */
  factor(): boolean
  /** Overwrites b with the solution, for the λ that were last factored. */
  solve(b: Float64Array): void
  /** Improves the guess u to the solution, for λ that change from call to call. */
  solveChanged(b: Float64Array, u: Float64Array): boolean
}

/** The equations u − λx (u_east − 2u + s u_west) − λy (u_north − 2u + s u_south) = b, by sparse factors. */
export class FivePoint implements GridSystem {
  readonly lambdaX: Float64Array
  readonly lambdaY: Float64Array
  private lu: Lu
  private readonly work: Float64Array
  /** How many solves one factorisation costs. */
  private readonly factorCost: number
  /** The sweeps and the solves since the matrix was last factored. */
  private sweeps = 0
  private solves = 0
  private isStale = true

  constructor(
    private readonly rows: number,
    private readonly columns: number,
    private readonly s: number,
  ) {
    const elimination = gridElimination(rows, columns)
    this.lu = new SparseLu(elimination, 1)
    this.factorCost = (2 * elimination.work) / this.lu.values.length
    ;[this.lambdaX, this.lambdaY, this.work] = [0, 1, 2].map(() => new Float64Array(rows * columns))
  }

  /** With s = 1 the matrix is diagonally dominant, and otherwise it may need pivoting. */
  factor(): boolean {
    const { rows, columns, s } = this
    this.sweeps = this.solves = 0
    this.isStale = false
    const isFactored = this.fill().factor()
    if (s === 1 || this.lu instanceof BandedLu || (isFactored && this.isSound())) return isFactored
    if (3 * rows * columns ** 2 > MAX_STORED_VALUES)
      throw new InputError(
        'the published matrix needs pivoting here, which this grid is too large for; take fewer cells',
      )
    this.lu = new BandedLu(rows * columns, columns)
    return this.fill().factor()
  }

  solve(b: Float64Array): void {
    this.lu.solve(b)
  }

  /** Older factors serve, until a solve with them costs more than the mean, their own making included. */
  solveChanged(b: Float64Array, u: Float64Array): boolean {
    const sweeps = this.isStale ? undefined : this.correct(b, u)
    if (sweeps !== undefined) {
      this.sweeps += sweeps
      this.isStale = sweeps * ++this.solves > this.factorCost + this.sweeps
      return true
    }
    if (!this.factor()) return false
    u.set(b)
    this.solve(u)
    return true
  }

  /** The number of sweeps that it took, or undefined if they do not settle. */
  private correct(b: Float64Array, u: Float64Array): number | undefined {
    const { work } = this
    const settled = SETTLED * maxNorm(u)
    for (let sweep = 1, before = 0; sweep <= MOST_SWEEPS; sweep++) {
      this.multiply(u, work)
      for (let p = 0; p < u.length; p++) work[p] = b[p] - work[p]
      this.solve(work)
      for (let p = 0; p < u.length; p++) u[p] += work[p]
      const size = maxNorm(work)
      if (size === 0) return sweep
      if (sweep > 1 && size * Math.min(1, size / before) <= settled) return sweep
      if (sweep > 1 && !(size < before / 2)) return undefined
      before = size
    }
    return undefined
  }

  private isSound(): boolean {
    const { work } = this
    const known = work.map((_, p) => Math.cos(p * p))
    this.multiply(known, work)
    this.solve(work)
    return work.every((value, p) => Math.abs(value - known[p]) < SOUND)
  }

  private multiply(u: Float64Array, out: Float64Array): void {
    const { rows, columns, s, lambdaX, lambdaY } = this
    for (let i = 0, p = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, p++) {
        const alongX = (i < rows - 1 ? u[p + columns] : 0) - 2 * u[p] + (i > 0 ? s * u[p - columns] : 0)
        const alongY = (j < columns - 1 ? u[p + 1] : 0) - 2 * u[p] + (j > 0 ? s * u[p - 1] : 0)
        out[p] = u[p] - lambdaX[p] * alongX - lambdaY[p] * alongY
      }
    }
  }

  private fill(): Lu {
    const { rows, columns, s, lambdaX, lambdaY, lu } = this
    const { values } = lu
    values.fill(0)
    for (let i = 0, p = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, p++) {
        values[lu.position(p, p)] = 1 + 2 * (lambdaX[p] + lambdaY[p])
        if (i > 0) values[lu.position(p, p - columns)] = -s * lambdaX[p]
        if (i < rows - 1) values[lu.position(p, p + columns)] = -lambdaX[p]
        if (j > 0) values[lu.position(p, p - 1)] = -s * lambdaY[p]
        if (j < columns - 1) values[lu.position(p, p + 1)] = -lambdaY[p]
      }
    }
    return lu
  }
}
