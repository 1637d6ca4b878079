export type LinearMap = (x: Float64Array, out: Float64Array) => void

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k]
  return sum
}

function addMultiple(target: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) target[k] += factor * x[k]
}

/** GMRES, preconditioned on the right and without restarts. */
export class Gmres {
  private readonly basis: Float64Array[] = []
  private readonly preconditioned: Float64Array[] = []

  constructor(
    private readonly size: number,
    private readonly mostIterations: number,
  ) {}

  /** Overwrites b with the best solution found. True if its residual has come down to `reduction` · |b|. */
  solve(multiply: LinearMap, precondition: LinearMap, b: Float64Array, reduction: number): boolean {
    const { basis, preconditioned, size } = this
    const norm = Math.sqrt(dot(b, b))
    if (!(norm > 0)) return true
    ;(basis[0] ??= new Float64Array(size)).set(b)
    const triangle: number[][] = []
    const rotations: [number, number][] = []
    const residual = [norm]

    for (let k = 0, length = norm; k < this.mostIterations && Math.abs(residual[k]) > reduction * norm; k++) {
      const current = basis[k]
      for (let i = 0; i < size; i++) current[i] /= length
      const next = (basis[k + 1] ??= new Float64Array(size))
      precondition(current, (preconditioned[k] ??= new Float64Array(size)))
      multiply(preconditioned[k], next)
      const column = basis.slice(0, k + 1).map((vector) => {
        const share = dot(vector, next)
        addMultiple(next, -share, vector)
        return share
      })
      length = Math.sqrt(dot(next, next))
      rotations.forEach(([cos, sin], j) => {
        ;[column[j], column[j + 1]] = [
          cos * column[j] + sin * column[j + 1],
          cos * column[j + 1] - sin * column[j],
        ]
      })
      const diagonal = Math.hypot(column[k], length)
      const [cos, sin] = [column[k] / diagonal, length / diagonal]
      rotations.push([cos, sin])
      column[k] = diagonal
      triangle.push(column)
      residual.push(-sin * residual[k])
      residual[k] *= cos
    }

    const hasConverged = Math.abs(residual[triangle.length]) <= reduction * norm
    b.fill(0)
    for (let k = triangle.length - 1; k >= 0; k--) {
      const share = residual[k] / triangle[k][k]
      for (let j = 0; j < k; j++) residual[j] -= share * triangle[k][j]
      addMultiple(b, share, preconditioned[k])
    }
    return hasConverged
  }
}
