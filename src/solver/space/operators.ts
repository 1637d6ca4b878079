import type { Mesh } from './mesh'

/** One-sided differences in place of the central ones, on a mesh of degree 1. */
export interface Stencil {
  slope?: 'forward' | 'backward'
  /** From the node and the two before it, where they exist. */
  curvature?: 'backward'
}

/** Weights by column. A column is a node, or from `nodes.length` on a boundary value: see `slotOf`. */
export type Row = Map<number, number>

/** Numbers the conditions that an axis can have. */
export const slotOf = (side: number, derivative: number): number => 4 * side + derivative

function addTo(target: Row, row: Row, factor: number): void {
  if (factor === 0) return
  for (const [column, weight] of row) target.set(column, (target.get(column) ?? 0) + factor * weight)
}

/**
 * Derivatives at the nodes of a mesh. Where two elements meet, theirs are averaged by quadrature weight, and
 * the second derivative also takes the jump in the slope. That is the Galerkin method with a lumped mass, so
 * it is stable at any degree. At degree 1 it gives central differences, with a ghost value at a Neumann end.
 */
export class AxisOperators {
  private readonly rows: Row[][] = []

  /** `conditions` holds the slots of the boundary conditions on derivatives. */
  constructor(
    private readonly mesh: Mesh,
    private readonly conditions: ReadonlySet<number>,
    private readonly stencil: Stencil = {},
  ) {}

  derivative(order: number): Row[] {
    return (this.rows[order] ??= this.build(order))
  }

  private build(order: number): Row[] {
    const { mesh } = this
    const indices = Array.from(mesh.nodes, (_, i) => i)
    if (order === 0) return indices.map((i) => new Map([[mesh.canonical(i), 1]]))
    const base = this.derivative(order <= 2 ? 0 : 2)
    const rows = indices.map((i) =>
      order % 2 ? this.slopeAt(i, base) : this.curvatureAt(i, base, order - 1),
    )
    if (order === 2 && this.stencil.curvature)
      for (let i = rows.length - 1; i >= 2; i--) rows[i] = rows[i - 1]
    if (mesh.axis.isPeriodic) return rows

    for (const [side, end, inward] of [
      [0, 0, 1],
      [1, rows.length - 1, -1],
    ]) {
      const given = this.given(side, order)
      if (given) rows[end] = given
      else if (order % 2 === 0 && mesh.degree === 1 && !this.given(side, order - 1) && rows.length > 3) {
        // A straight line has no curvature of its own, so the end takes that of its neighbours.
        rows[end] = new Map()
        addTo(rows[end], rows[end + inward], 2)
        addTo(rows[end], rows[end + 2 * inward], -1)
      }
    }
    return rows
  }

  private given(side: number, derivative: number): Row | undefined {
    const slot = slotOf(side, derivative)
    return derivative < 4 && this.conditions.has(slot)
      ? new Map([[this.mesh.nodes.length + slot, 1]])
      : undefined
  }

  private addLocal(target: Row, base: Row[], e: number, weights: number[], factor: number): void {
    weights.forEach((weight, k) => addTo(target, base[e * this.mesh.degree + k], factor * weight))
  }

  private slopeAt(i: number, base: Row[]): Row {
    const { mesh, stencil } = this
    const both = mesh.around(i)
    const sides = stencil.slope === 'forward' ? both.slice(-1) : stencil.slope ? both.slice(0, 1) : both
    const mass = sides.reduce((sum, { weight }) => sum + weight, 0)
    const row: Row = new Map()
    for (const { e, j, weight } of sides)
      this.addLocal(row, base, e, mesh.element.first[j], weight / mass / mesh.width(e))
    return row
  }

  private curvatureAt(i: number, base: Row[], slopeOrder: number): Row {
    const { mesh } = this
    const sides = mesh.around(i)
    const mass = sides.reduce((sum, { weight }) => sum + weight, 0)
    const row: Row = new Map()
    for (const { e, j, weight } of sides) {
      this.addLocal(row, base, e, mesh.element.second[j], weight / mass / mesh.width(e) ** 2)
      if (j % mesh.degree !== 0) continue
      const inward = j === 0 ? 1 : -1
      const given = sides.length === 1 ? this.given(j === 0 ? 0 : 1, slopeOrder) : undefined
      if (given) addTo(row, given, -inward / mass)
      if (given || sides.length === 2)
        this.addLocal(row, base, e, mesh.element.first[j], inward / mass / mesh.width(e))
    }
    return row
  }
}
