import type { Lu } from './dense-lu'
import type { Elimination } from './elimination'
import { SparseFactors } from './sparse-factors'

/**
 * LU of a sparse matrix whose entries are square blocks, with the pivots fixed beforehand so that a new
 * factorisation is arithmetic alone. A pivot that nearly vanishes is enlarged, which spoils the solution a
 * little: use it inside an iteration that corrects it, such as Newton's, or on a diagonally dominant matrix.
 */
export class SparseLu implements Lu {
  readonly values: Float64Array
  private readonly size: number
  private readonly rowStart: Int32Array
  private readonly diagonal: Int32Array
  private readonly columns: Int32Array
  /** Where each row of the caller's numbering stands in the order of elimination. */
  private readonly rank: Int32Array
  private readonly work: Float64Array
  private readonly factors: SparseFactors

  constructor({ rank, later }: Elimination, block: number) {
    const size = (this.size = rank.length * block)
    const rows = later.map((): number[] => [])
    later.forEach((ranks, k) => {
      rows[k].push(k)
      for (const other of ranks) {
        rows[k].push(other)
        rows[other].push(k)
      }
    })
    this.rowStart = new Int32Array(size + 1)
    this.diagonal = new Int32Array(size)
    this.columns = new Int32Array(rows.reduce((sum, { length }) => sum + length * block * block, 0))
    for (let i = 0, p = 0; i < size; i++) {
      for (const k of rows[Math.floor(i / block)]) {
        for (let column = k * block; column < (k + 1) * block; column++) {
          if (column === i) this.diagonal[i] = p
          this.columns[p++] = column
        }
      }
      this.rowStart[i + 1] = p
    }
    this.rank = Int32Array.from({ length: size }, (_, i) => rank[Math.floor(i / block)] * block + (i % block))
    this.values = new Float64Array(this.columns.length)
    this.work = new Float64Array(size)
    this.factors = new SparseFactors({
      rowStart: this.rowStart,
      diagonal: this.diagonal,
      columns: this.columns,
    })
  }

  position(row: number, column: number): number {
    const wanted = this.rank[column]
    let low = this.rowStart[this.rank[row]]
    for (let high = this.rowStart[this.rank[row] + 1] - 1; low < high;) {
      const middle = (low + high) >> 1
      if (this.columns[middle] < wanted) low = middle + 1
      else high = middle
    }
    return low
  }

  factor(): boolean {
    const { size, rowStart, diagonal, columns, values, work } = this
    for (let i = 0; i < size; i++) {
      const end = rowStart[i + 1]
      let largest = 0
      for (let p = rowStart[i]; p < end; p++) {
        work[columns[p]] = values[p]
        largest = Math.max(largest, Math.abs(values[p]))
      }
      for (let p = rowStart[i]; p < diagonal[i]; p++) {
        const k = columns[p]
        const multiple = (work[k] *= values[diagonal[k]])
        if (multiple === 0) continue
        for (let r = diagonal[k] + 1, stop = rowStart[k + 1]; r < stop; r++)
          work[columns[r]] -= multiple * values[r]
      }
      for (let p = rowStart[i]; p < end; p++) values[p] = work[columns[p]]
      const smallest = 1e-10 * Math.min(1, largest)
      values[diagonal[i]] = 1 / (Math.abs(work[i]) < smallest ? smallest : work[i])
      if (!Number.isFinite(values[diagonal[i]])) return false
    }
    this.factors.load(values)
    return true
  }

  solve(x: Float64Array): void {
    const { size, factors, rank, work } = this
    for (let i = 0; i < size; i++) work[rank[i]] = x[i]
    factors.forward(work)
    factors.backward(work)
    for (let i = 0; i < size; i++) x[i] = work[rank[i]]
  }
}
