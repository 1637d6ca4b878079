import { lastAtMost } from '../math/vector'
import type { Axis } from '../model/bind'
import { type Element, elementOf } from './element'
import type { Coordinates } from './field'

/** Where a formula changes its branch at an edge: the places at which it takes the one and the other. */
export type Branches = ReadonlyMap<number, readonly [number, number]>

/** An axis cut into elements, with a polynomial on each. Degree 1 gives the usual finite differences. */
export class Mesh {
  readonly element: Element
  /** Element e has those from e · degree on. On a periodic axis the last stands for the first. */
  readonly nodes: Float64Array

  constructor(
    readonly axis: Axis,
    readonly edges: readonly number[],
    readonly degree: number,
    readonly branches: Branches = new Map(),
  ) {
    this.element = elementOf(degree)
    this.nodes = Float64Array.from({ length: this.elementCount * degree + 1 }, (_, i) => {
      const e = Math.floor(i / degree)
      return i % degree === 0 ? edges[e] : edges[e] + this.width(e) * this.element.nodes[i % degree]
    })
  }

  static even(axis: Axis, cells: number): Mesh {
    return new Mesh(axis, [...evenlySpaced(axis.start, axis.end, cells)], 1)
  }

  get elementCount(): number {
    return this.edges.length - 1
  }

  width(e: number): number {
    return this.edges[e + 1] - this.edges[e]
  }

  /** The node that holds the value of node i. */
  canonical(i: number): number {
    return this.axis.isPeriodic && i === this.nodes.length - 1 ? 0 : i
  }

  /** The elements that hold node i, from left to right, with its number and its quadrature weight in each. */
  around(i: number): { e: number; j: number; weight: number }[] {
    const { degree, elementCount } = this
    const e = Math.floor(i / degree)
    const places =
      i % degree
        ? [[e, i % degree]]
        : [
            [e - 1, degree],
            [e, 0],
          ]
    return places
      .map(([own, j]) => [this.axis.isPeriodic ? (own + elementCount) % elementCount : own, j])
      .filter(([own]) => own >= 0 && own < elementCount)
      .map(([own, j]) => ({ e: own, j, weight: this.width(own) * this.element.weights[j] }))
  }
}

/** Computed so that a point such as 3/10 is the very number that a user types as 0.3. */
export function evenlySpaced(start: number, end: number, intervals: number): Float64Array {
  return Float64Array.from({ length: intervals + 1 }, (_, i) =>
    i === intervals ? end : start + ((end - start) * i) / intervals,
  )
}

/** Interpolates along the middle index of an array of shape [outer][node][inner]. */
function alongAxis(
  mesh: Mesh,
  places: Float64Array,
  outer: number,
  inner: number,
): (from: Float64Array, to: Float64Array) => void {
  const stencils = Array.from(places, (place) => {
    const e = lastAtMost(mesh.edges, place, mesh.elementCount)
    const basis = mesh.element.basisAt((place - mesh.edges[e]) / mesh.width(e))
    // A place on a node takes that node alone, whatever its neighbours hold.
    const hit = basis.indexOf(1)
    return { first: e * mesh.degree + Math.max(0, hit), weights: Float64Array.from(hit < 0 ? basis : [1]) }
  })
  return (from, to) => {
    for (let o = 0, target = 0; o < outer; o++) {
      for (const { first, weights } of stencils) {
        for (let k = 0, source = (o * mesh.nodes.length + first) * inner; k < inner; k++, source++) {
          let sum = 0
          for (let j = 0; j < weights.length; j++) sum += weights[j] * from[source + j * inner]
          to[target++] = sum
        }
      }
    }
  }
}

/** A function that carries one field from the meshes' nodes to a grid. */
export function interpolator(
  meshes: readonly Mesh[],
  grid: Coordinates,
): (from: Float64Array, to: Float64Array) => void {
  if (meshes.every(({ nodes }, axis) => nodes === grid[axis])) return (from, to) => to.set(from)
  if (meshes.length === 1) return alongAxis(meshes[0], grid[0], 1, 1)
  const halfway = new Float64Array(grid[0].length * meshes[1].nodes.length)
  const inX = alongAxis(meshes[0], grid[0], 1, meshes[1].nodes.length)
  const inY = alongAxis(meshes[1], grid[1], grid[0].length, 1)
  return (from, to) => {
    inX(from, halfway)
    inY(halfway, to)
  }
}
