/** A square matrix that is filled through `position`, factored in place, and then solved with. */
export interface Lu {
  readonly values: Float64Array
  position(row: number, column: number): number
  /** False if the matrix is singular or not finite. */
  factor(): boolean
  /** Overwrites the right-hand side with the solution. */
  solve(x: Float64Array): void
}

/** Gaussian elimination with partial pivoting. It allocates nothing after construction. */
export class DenseLu implements Lu {
  readonly values: Float64Array
  private readonly swaps: Int32Array

  constructor(readonly size: number) {
    this.values = new Float64Array(size * size)
    this.swaps = new Int32Array(size)
  }

  position(row: number, column: number): number {
    return row * this.size + column
  }

  factor(): boolean {
    const { size: n, values: a, swaps } = this
    for (let k = 0; k < n; k++) {
      let best = k
      let largest = Math.abs(a[k * n + k])
      for (let i = k + 1; i < n; i++) {
        const size = Math.abs(a[i * n + k])
        if (size > largest) {
          largest = size
          best = i
        }
      }
      if (!(largest > 0 && largest < Infinity)) return false
      swaps[k] = best
      const pivotRow = k * n
      if (best !== k) {
        for (let j = 0, other = best * n; j < n; j++) {
          const held = a[pivotRow + j]
          a[pivotRow + j] = a[other + j]
          a[other + j] = held
        }
      }
      const inverse = (a[pivotRow + k] = 1 / a[pivotRow + k])
      for (let row = pivotRow + n; row < n * n; row += n) {
        const multiple = (a[row + k] *= inverse)
        if (multiple !== 0) for (let j = k + 1; j < n; j++) a[row + j] -= multiple * a[pivotRow + j]
      }
    }
    return true
  }

  solve(x: Float64Array): void {
    const { size: n, values: a, swaps } = this
    for (let i = 0; i < n; i++) {
      let sum = x[swaps[i]]
      x[swaps[i]] = x[i]
      for (let j = 0, row = i * n; j < i; j++) sum -= a[row + j] * x[j]
      x[i] = sum
    }
    for (let i = n - 1; i >= 0; i--) {
      const row = i * n
      let sum = x[i]
      for (let j = i + 1; j < n; j++) sum -= a[row + j] * x[j]
      x[i] = sum * a[row + i]
    }
  }
}
