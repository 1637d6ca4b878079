import { legendre, lobattoRule, type Quadrature } from '../math/legendre'

/** The polynomials of one degree on [0, 1], held by their values at the Lobatto nodes. */
export interface Element extends Quadrature {
  /** Row j gives the first or second derivative at node j. */
  first: number[][]
  second: number[][]
  /** The rows that give the two highest Legendre coefficients. */
  tail: number[][]
  /** The value of each node's Lagrange polynomial at θ. */
  basisAt(theta: number): number[]
}

function build(degree: number): Element {
  const { nodes, weights } = lobattoRule(degree)
  const p = Array.from(nodes, (theta) => legendre(2 * theta - 1, new Float64Array(degree + 1)))
  const first = p.map((_, j) => {
    const row = p.map((_, k) => (k === j ? 0 : p[j][degree] / p[k][degree] / (nodes[j] - nodes[k])))
    // A constant then has the slope 0 to the last bit.
    row[j] = -row.reduce((sum, entry) => sum + entry)
    return row
  })
  const second = first.map((row) =>
    row.map((_, k) => row.reduce((sum, entry, m) => sum + entry * first[m][k], 0)),
  )
  const tail = [degree - 1, degree].map((n) =>
    p.map((values, k) => (n === degree ? n : 2 * n + 1) * weights[k] * values[n]),
  )

  function basisAt(theta: number): number[] {
    const hit = nodes.findIndex((node) => Math.abs(node - theta) < 1e-13)
    const shares = p.map((values, k) =>
      hit < 0 ? 1 / (values[degree] * (theta - nodes[k])) : Number(k === hit),
    )
    const total = shares.reduce((sum, share) => sum + share)
    return shares.map((share) => share / total)
  }
  return { nodes, weights, first, second, tail, basisAt }
}

const elements: Element[] = []

export const elementOf = (degree: number): Element => (elements[degree] ??= build(degree))
