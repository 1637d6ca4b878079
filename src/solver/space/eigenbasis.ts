import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import type { Mesh } from './mesh'
import { AxisOperators, slotOf } from './operators'

/** The second derivative on the free nodes of an axis, as V Λ V⁻¹. Both matrices are stored row by row. */
export interface Eigenbasis {
  size: number
  values: number[]
  toModes: Float64Array
  toNodes: Float64Array
}

const bases = new WeakMap<Mesh, Map<string, Eigenbasis>>()

/** With the roots of the quadrature weights as a scaling, the matrix is symmetric. */
function decompose(mesh: Mesh, isFixed: readonly boolean[]): Eigenbasis {
  const last = mesh.nodes.length - 1
  const free = Array.from(mesh.nodes, (_, i) => i).filter(
    (i) => mesh.canonical(i) === i && !(i === 0 && isFixed[0]) && !(i === last && isFixed[1]),
  )
  const rows = new AxisOperators(mesh, new Set([slotOf(0, 1), slotOf(1, 1)])).derivative(2)
  const scales = free.map((i) => Math.sqrt(mesh.around(i).reduce((mass, { weight }) => mass + weight, 0)))
  const scaled = new Matrix(
    free.map((i, r) => free.map((k, c) => ((rows[i].get(k) ?? 0) * scales[r]) / scales[c])),
  )
  const { realEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  })
  const size = free.length
  const matrix = (entry: (r: number, c: number) => number): Float64Array =>
    Float64Array.from({ length: size * size }, (_, k) => entry(Math.floor(k / size), k % size))
  return {
    size,
    values: realEigenvalues,
    toModes: matrix((mode, node) => vectors.get(node, mode) * scales[node]),
    toNodes: matrix((node, mode) => vectors.get(node, mode) / scales[node]),
  }
}

/** `isFixed` says which ends have a Dirichlet condition; the others get a slope of 0. */
export function eigenbasisOf(mesh: Mesh, isFixed: readonly boolean[]): Eigenbasis {
  const known = bases.get(mesh) ?? new Map<string, Eigenbasis>()
  const basis = known.get(String(isFixed)) ?? decompose(mesh, isFixed)
  bases.set(mesh, known.set(String(isFixed), basis))
  return basis
}

/** out[c][r] = Σ_k matrix[c][k] · field[r][k]. Two calls transform both axes, and restore their order. */
export function transformRows(
  matrix: Float64Array,
  size: number,
  field: Float64Array,
  out: Float64Array,
): void {
  const rows = field.length / size
  // Two rows and two columns at a time halve the loads; an odd last one is simply done twice.
  for (let r = 0; r < rows; r += 2) {
    const r1 = Math.min(r + 1, rows - 1)
    for (let c = 0; c < size; c += 2) {
      const c1 = Math.min(c + 1, size - 1)
      let s00 = 0,
        s01 = 0,
        s10 = 0,
        s11 = 0
      for (let k = 0, f0 = r * size, f1 = r1 * size, m0 = c * size, m1 = c1 * size; k < size; k++) {
        const a = field[f0 + k],
          b = field[f1 + k],
          u = matrix[m0 + k],
          v = matrix[m1 + k]
        s00 += a * u
        s01 += a * v
        s10 += b * u
        s11 += b * v
      }
      out[c * rows + r] = s00
      out[c1 * rows + r] = s01
      out[c * rows + r1] = s10
      out[c1 * rows + r1] = s11
    }
  }
}
