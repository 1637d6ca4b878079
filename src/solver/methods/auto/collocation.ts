import { DenseLu } from '../../math/dense-lu'
import { gamma } from '../../math/gamma'
import { legendre, radauRule } from '../../math/legendre'

/** The inner loops of `history.ts` are written out for this number. */
export const STAGES = 8
/** A step's output is a polynomial through its start and its stages. */
export const TERMS = STAGES + 1

export const { nodes: THETA } = radauRule(STAGES)

/** The matrix, row by row, from a polynomial's values at these points of [0, 1] to its Legendre coefficients. */
function toLegendre(points: readonly number[]): Float64Array {
  const n = points.length
  const lu = new DenseLu(n)
  points.forEach((theta, j) => legendre(2 * theta - 1, lu.values.subarray(j * n, (j + 1) * n)))
  lu.factor()
  const matrix = new Float64Array(n * n)
  for (let j = 0; j < n; j++) {
    const column = new Float64Array(n)
    column[j] = 1
    lu.solve(column)
    column.forEach((value, degree) => (matrix[degree * n + j] = value))
  }
  return matrix
}

export const STAGES_TO_LEGENDRE = toLegendre([...THETA])
/** The weights that carry the polynomial through the stages back to θ = 0. */
export const STAGES_TO_START = THETA.map((own) =>
  THETA.reduce((w, other) => (other === own ? w : (w * other) / (other - own)), 1),
)
export const OUTPUT_TO_LEGENDRE = toLegendre([0, ...THETA])

/**
 * A[j, k] is I^q of the k-th Lagrange polynomial at θ_j. Monomials would lose digits, so it is built from
 * I^q[P_n(2θ − 1)] = n! / Γ(n + q + 1) · θ^q · P_n^(−q, q)(2θ − 1), a Jacobi polynomial.
 */
export function integrationMatrix(q: number): Float64Array {
  const matrix = new Float64Array(STAGES * STAGES)
  const jacobi = new Float64Array(STAGES)
  const reciprocal = 1 / gamma(q + 1)
  for (let j = 0; j < STAGES; j++) {
    const x = 2 * THETA[j] - 1
    jacobi[0] = 1
    jacobi[1] = x - q
    for (let n = 2; n < STAGES; n++) {
      jacobi[n] = ((2 * n - 1) * x * jacobi[n - 1] - (n - 1 - (q * q) / (n - 1)) * jacobi[n - 2]) / n
    }
    for (let n = 0, factor = THETA[j] ** q * reciprocal; n < STAGES; n++, factor *= n / (n + q)) {
      for (let k = 0; k < STAGES; k++)
        matrix[j * STAGES + k] += factor * jacobi[n] * STAGES_TO_LEGENDRE[n * STAGES + k]
    }
  }
  return matrix
}
