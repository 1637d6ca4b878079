import { DenseLu, type Lu } from './dense-lu'
import { eliminationOf } from './elimination'
import { SparseLu } from './sparse-lu'
import type { SparsePattern } from './sparse-pattern'

/** Up to this many rows, dense elimination is as quick as any. */
const SMALL = 32
/** A sparse multiplication costs about this many dense ones. */
const SPARSE_PENALTY = 2

function isDense(pattern: SparsePattern, block: number): boolean {
  const { size, columns } = pattern
  if (size * block <= SMALL || columns.length > (size * size) / 2) return true
  return SPARSE_PENALTY * eliminationOf(pattern).work > size ** 3 / 3
}

/** About how many multiplications one factorisation takes. */
export function factorWork(pattern: SparsePattern, block: number): number {
  return (
    block ** 3 *
    (isDense(pattern, block) ? pattern.size ** 3 / 3 : SPARSE_PENALTY * eliminationOf(pattern).work)
  )
}

export interface NewtonSolver {
  /** `gains` holds each component's G in turn, row by row. False if the matrix is singular. */
  factor(gains: Float64Array, jacobians: readonly Float64Array[]): boolean
  solve(x: Float64Array): void
}

/**
 * The matrix of Newton's method for Y = known + G f(Y), where each of the components has `block` values that
 * are solved together. Value a of component i is number i · block + a, and the entries are
 *
 *     M[(i, a), (k, b)] = δ − G_i[a, b] · J_b[i, k].
 */
export class NewtonMatrix implements NewtonSolver {
  private readonly lu: Lu
  private readonly diagonal: Int32Array
  /** Where each row of each block starts. */
  private readonly blockRows: Int32Array

  constructor(
    private readonly pattern: SparsePattern,
    private readonly block: number,
  ) {
    const { size, rowStart, columns } = pattern
    const lu = isDense(pattern, block)
      ? new DenseLu(size * block)
      : new SparseLu(eliminationOf(pattern), block)
    this.lu = lu
    this.diagonal = Int32Array.from({ length: size * block }, (_, i) => lu.position(i, i))
    this.blockRows = new Int32Array(columns.length * block)
    for (let i = 0; i < size; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        for (let a = 0; a < block; a++)
          this.blockRows[p * block + a] = lu.position(i * block + a, columns[p] * block)
      }
    }
  }

  factor(gains: Float64Array, jacobians: readonly Float64Array[]): boolean {
    const { block, blockRows, diagonal } = this
    const { size, rowStart } = this.pattern
    const { values } = this.lu
    values.fill(0)
    for (let b = 0; b < block; b++) {
      const jacobian = jacobians[b]
      for (let i = 0; i < size; i++) {
        for (let p = rowStart[i], gain = i * block * block + b; p < rowStart[i + 1]; p++) {
          for (let a = 0; a < block; a++)
            values[blockRows[p * block + a] + b] = -gains[gain + a * block] * jacobian[p]
        }
      }
    }
    for (let i = 0; i < diagonal.length; i++) values[diagonal[i]] += 1
    return this.lu.factor()
  }

  solve(x: Float64Array): void {
    this.lu.solve(x)
  }
}

/** Writes (I − G J) x, for one Jacobian and blocks of 1 or 2. */
export function multiplyByNewtonMatrix(
  { size, rowStart, columns }: SparsePattern,
  gains: Float64Array,
  jacobian: Float64Array,
  x: Float64Array,
  out: Float64Array,
): void {
  const second = x.length === size ? 0 : 1
  const block = second + 1
  for (let i = 0, p = 0; i < size; i++) {
    let [a, b] = [0, 0]
    for (const end = rowStart[i + 1]; p < end; p++) {
      a += jacobian[p] * x[columns[p] * block]
      b += jacobian[p] * x[columns[p] * block + second]
    }
    if (block === 1) out[i] = x[i] - gains[i] * a
    else {
      out[2 * i] = x[2 * i] - gains[4 * i] * a - gains[4 * i + 1] * b
      out[2 * i + 1] = x[2 * i + 1] - gains[4 * i + 2] * a - gains[4 * i + 3] * b
    }
  }
}
