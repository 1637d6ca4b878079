import { partialDerivative } from '../model/differentiate'
import type { BoundModel, Boundary } from '../model/bind'
import { constant, type Expr } from '../model/expression'
import type { Component } from '../model/reduce'
import { pointCount } from './field'
import type { Mesh } from './mesh'
import { AxisOperators, slotOf, type Stencil } from './operators'
import { type Places, placesOf } from './pointwise'

/** A boundary condition of one component, on the nodes of its side. */
export interface Side extends Boundary {
  component: number
  nodes: Int32Array
  places: Places
  /** Where each node's value of the condition stands among the values. */
  targets: Int32Array
}

/** A derivative in space at every node, as a sparse matrix on the values. */
export interface SpaceDerivative {
  rowStart: Int32Array
  columns: Int32Array
  weights: Float64Array
}

/** The boundary value of a helper is the time derivative of its unknown's, if it is a whole one. */
function helperValue(value: Expr, order: number | undefined, isPlain: boolean): Expr {
  if (order === 0) return value
  if (order === undefined || !Number.isInteger(order) || !isPlain) return constant(NaN)
  return partialDerivative(helperValue(value, order - 1, isPlain), 't')
}

/**
 * Numbers the values on a grid: each component at every node, and then the boundary values of derivatives.
 * The state is those of them that no condition fixes.
 */
export class Layout {
  readonly points: number
  readonly valueCount: number
  /** The Dirichlet conditions come first, since the others may read the values that they set. */
  readonly sides: Side[] = []
  /** The state's entry for each nodal value, or −1. */
  readonly stateOf: Int32Array
  /** The nodal value for each entry of the state. */
  readonly valueOf: Int32Array
  readonly extents: number[] = []

  constructor(
    model: BoundModel,
    components: readonly Component[],
    readonly meshes: readonly Mesh[],
    private readonly stencil?: Stencil,
  ) {
    const grid = meshes.map(({ nodes }) => nodes)
    const points = (this.points = pointCount(grid))
    const places = placesOf(grid)
    const stateOf = (this.stateOf = new Int32Array(components.length * points))
    let valueCount = stateOf.length

    components.forEach(({ of }, component) => {
      for (const boundary of model.unknowns[of.unknown].boundaries) {
        const isDirichlet = boundary.derivative === 0
        if (!isDirichlet && component !== of.unknown) continue
        const nodes = this.nodesOn(boundary)
        const targets = nodes.map((node) => (isDirichlet ? component * points + node : valueCount++))
        if (isDirichlet) for (const target of targets) stateOf[target] = -1
        const value = helperValue(boundary.value, of.order, !model.clock)
        const own = places.map((all) => Float64Array.from(nodes, (node) => all[node]))
        this.sides.push({ ...boundary, value, component, nodes, targets, places: own })
      }
    })
    this.sides.sort((a, b) => a.derivative - b.derivative)
    this.valueCount = valueCount

    const valueOf: number[] = []
    components.forEach((_, component) => {
      for (let node = 0, first = component * points; node < points; node++) {
        const canonical = this.canonical(node)
        if (stateOf[first + node] < 0) continue
        stateOf[first + node] =
          canonical === node ? valueOf.push(first + node) - 1 : stateOf[first + canonical]
      }
      this.extents.push(valueOf.length)
    })
    this.valueOf = Int32Array.from(valueOf)
  }

  /** `orders` says how often to differentiate in x and in y. */
  derivative(unknown: number, orders: readonly [number, number]): SpaceDerivative {
    const { meshes, points } = this
    const own = this.sides.filter(({ component, derivative }) => component === unknown && derivative > 0)
    // A mixed derivative would need the conditions' own derivatives along the boundary, so it does without.
    const usable = orders.includes(0) ? own : []
    const sideAt = meshes.map(
      (_, axis) =>
        new Map(
          usable
            .filter((side) => side.axis === axis)
            .map((side) => [slotOf(side.side, side.derivative), side]),
        ),
    )
    const [inX, inY = [new Map([[0, 1]])]] = meshes.map((mesh, axis) =>
      new AxisOperators(mesh, new Set(sideAt[axis].keys()), this.stencil).derivative(orders[axis]),
    )
    const [nx, ny] = [inX.length, inY.length]
    const columnOf = (i: number, j: number): number | undefined => {
      if (i >= nx) return sideAt[0].get(i - nx)?.targets[j]
      return j >= ny ? sideAt[1].get(j - ny)?.targets[i] : unknown * points + i * ny + j
    }

    const rowStart = new Int32Array(points + 1)
    const columns: number[] = []
    const weights: number[] = []
    for (let node = 0; node < points; node++) {
      for (const [i, alongX] of inX[Math.floor(node / ny)]) {
        for (const [j, alongY] of inY[node % ny]) {
          columns.push(columnOf(i, j) as number)
          weights.push(alongX * alongY)
        }
      }
      rowStart[node + 1] = columns.length
    }
    return { rowStart, columns: Int32Array.from(columns), weights: Float64Array.from(weights) }
  }

  private get rowLength(): number {
    return this.meshes.at(1)?.nodes.length ?? 1
  }

  private canonical(node: number): number {
    const { meshes, rowLength } = this
    return (
      meshes[0].canonical(Math.floor(node / rowLength)) * rowLength +
      (meshes.at(1)?.canonical(node % rowLength) ?? 0)
    )
  }

  private nodesOn({ axis, side }: Boundary): Int32Array {
    const { points, rowLength } = this
    return axis === 0
      ? Int32Array.from({ length: rowLength }, (_, j) => side * (points - rowLength) + j)
      : Int32Array.from({ length: points / rowLength }, (_, i) => i * rowLength + side * (rowLength - 1))
  }
}
