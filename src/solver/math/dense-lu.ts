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
    const { size: n, values: a } = this
    // Two columns are eliminated in one pass over the rest, which halves its loads and stores.
    for (let k = 0; k < n; k += 2) {
      if (!this.pivot(k)) return false
      if (k + 1 === n) break
      const first = k * n
      const second = first + n
      for (let row = second; row < n * n; row += n)
        a[row + k + 1] -= (a[row + k] *= a[first + k]) * a[first + k + 1]
      if (!this.pivot(k + 1)) return false
      for (let j = k + 2, multiple = a[second + k]; j < n; j++) a[second + j] -= multiple * a[first + j]
      this.eliminate(k)
    }
    return true
  }

  /** Brings the largest entry of column k to the diagonal, and leaves its reciprocal there. */
  private pivot(k: number): boolean {
    const { size: n, values: a } = this
    let best = k
    let largest = Math.abs(a[k * n + k])
    for (let i = k + 1; i < n; i++) {
      const size = Math.abs(a[i * n + k])
      if (size > largest) {
        largest = size
        best = i
      }
    }
    this.swaps[k] = best
    if (best !== k) {
      for (let own = k * n, other = best * n, end = own + n; own < end; own++, other++) {
        const held = a[own]
        a[own] = a[other]
        a[other] = held
      }
    }
    a[k * n + k] = 1 / a[k * n + k]
    return largest > 0 && largest < Infinity
  }

  /** Takes rows k and k + 1 from all below them, two at a time. */
  private eliminate(k: number): void {
    const { size: n, values: a } = this
    const first = k * n
    const second = first + n
    const inverse = a[second + k + 1]
    let row = second + n
    for (let next = row + n; next < n * n; row += 2 * n, next += 2 * n) {
      const p = a[row + k]
      const q = (a[row + k + 1] *= inverse)
      const r = a[next + k]
      const s = (a[next + k + 1] *= inverse)
      if (p === 0 && q === 0 && r === 0 && s === 0) continue
      for (let j = k + 2; j < n; j++) {
        const u = a[first + j]
        const v = a[second + j]
        a[row + j] -= p * u + q * v
        a[next + j] -= r * u + s * v
      }
    }
    if (row === n * n) return
    const p = a[row + k]
    const q = (a[row + k + 1] *= inverse)
    for (let j = k + 2; j < n; j++) a[row + j] -= p * a[first + j] + q * a[second + j]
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
