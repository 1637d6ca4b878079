import type { Lu } from './dense-lu'

/** Gaussian elimination with partial pivoting, for a matrix with `reach` diagonals on each side of the main one. */
export class BandedLu implements Lu {
  readonly values: Float64Array
  private readonly swaps: Int32Array
  /** The last column of each row of U. Swaps can carry it out to twice the reach. */
  private readonly ends: Int32Array

  constructor(
    private readonly size: number,
    private readonly reach: number,
  ) {
    this.values = new Float64Array(size * (3 * reach + 1))
    this.swaps = new Int32Array(size)
    this.ends = new Int32Array(size)
  }

  position(row: number, column: number): number {
    return (3 * row + 1) * this.reach + column
  }

  /** What lies outside the band must be zero, so clear `values` before filling them again. */
  factor(): boolean {
    const { size, reach, values: a, swaps, ends } = this
    const down = 3 * reach
    for (let k = 0, end = 0; k < size; k++) {
      const pivotRow = this.position(k, 0)
      const below = Math.min(reach, size - 1 - k)
      let best = 0
      for (let i = 1; i <= below; i++)
        if (Math.abs(a[pivotRow + i * down + k]) > Math.abs(a[pivotRow + best * down + k])) best = i
      swaps[k] = k + best
      end = ends[k] = Math.max(end, Math.min(size - 1, k + best + reach))
      for (let j = pivotRow + k; best > 0 && j <= pivotRow + end; j++) {
        const held = a[j]
        a[j] = a[j + best * down]
        a[j + best * down] = held
      }
      const inverse = (a[pivotRow + k] = 1 / a[pivotRow + k])
      if (inverse === 0 || !Number.isFinite(inverse)) return false
      for (let i = 1, row = pivotRow + down; i <= below; i++, row += down) {
        const multiple = (a[row + k] *= inverse)
        if (multiple !== 0) for (let j = k + 1; j <= end; j++) a[row + j] -= multiple * a[pivotRow + j]
      }
    }
    return true
  }

  solve(x: Float64Array): void {
    const { size, reach, values: a, swaps, ends } = this
    const down = 3 * reach
    for (let k = 0; k < size; k++) {
      const value = x[swaps[k]]
      x[swaps[k]] = x[k]
      x[k] = value
      const last = Math.min(size - 1, k + reach)
      for (let i = k + 1, at = this.position(i, k); i <= last; i++, at += down) x[i] -= a[at] * value
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = this.position(k, 0)
      let sum = x[k]
      for (let j = k + 1; j <= ends[k]; j++) sum -= a[row + j] * x[j]
      x[k] = sum * a[row + k]
    }
  }
}
