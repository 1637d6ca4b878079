/** A system whose row i is lower[i] x[i−1] + diagonal[i] x[i] + upper[i] x[i+1]. */
export interface Tridiagonal {
  lower: Float64Array
  diagonal: Float64Array
  upper: Float64Array
}

/**
 * Replaces the right side `x` by the solution, and `diagonal` by the pivots. Rows are never exchanged, which is
 * stable for a diagonally dominant matrix.
 */
export function solveTridiagonal({ lower, diagonal, upper }: Tridiagonal, x: Float64Array): void {
  const last = x.length - 1
  for (let i = 1; i <= last; i++) {
    const multiple = lower[i] / diagonal[i - 1]
    diagonal[i] -= multiple * upper[i - 1]
    x[i] -= multiple * x[i - 1]
  }
  for (let i = last; i >= 0; i--) x[i] = (i < last ? x[i] - upper[i] * x[i + 1] : x[i]) / diagonal[i]
}
