import type { Expr } from '../model/expression'
import type { Mesh } from './mesh'
import { placesOf, pointwise, type PointwiseFunction } from './pointwise'

/** Stands for a boundary at 0, where a term such as u_x / x has a limit but no value. */
const NEAR_ZERO = 1e-100

/** The nodes as seen from the left and from the right, each with its share of the node. */
function viewsOf(mesh: Mesh): { places: Float64Array; shares: Float64Array }[] {
  const { nodes, branches } = mesh
  const fromLeft = nodes.map((node, i) => {
    const sides = mesh.around(i)
    return branches.has(node) && sides.length === 2
      ? sides[0].weight / (sides[0].weight + sides[1].weight)
      : 1
  })
  const places = (side: number): Float64Array =>
    nodes.map((node, i) => branches.get(node)?.[side] ?? (node === 0 && i === 0 ? NEAR_ZERO : node))
  const left = { places: places(0), shares: fromLeft }
  return fromLeft.every((share) => share === 1)
    ? [left]
    : [left, { places: places(1), shares: fromLeft.map((share) => 1 - share) }]
}

/** Expressions at every node. Where one jumps between two elements, each side counts by its quadrature weight. */
export function atNodes(exprs: readonly Expr[], meshes: readonly Mesh[]): PointwiseFunction {
  const [inX, inY] = meshes.map(viewsOf)
  const views = inX.flatMap((x) => (meshes.length === 1 ? [[x]] : inY.map((y) => [x, y])))
  const parts = views.map((view) => ({
    evaluate: pointwise(exprs, placesOf(view.map(({ places }) => places))),
    shares: placesOf(view.map(({ shares }) => shares)).reduce((a, b) => a.map((share, p) => share * b[p])),
  }))
  if (parts.length === 1) return parts[0].evaluate

  const values = exprs.map(() => new Float64Array(parts[0].shares.length))
  return (t, inputs, outputs) => {
    for (const output of outputs) output.fill(0)
    for (const { evaluate, shares } of parts) {
      evaluate(t, inputs, values)
      outputs.forEach((output, j) => {
        for (let p = 0; p < output.length; p++) output[p] += shares[p] * values[j][p]
      })
    }
  }
}
