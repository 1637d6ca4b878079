import type { Axis, BoundModel } from '../model/bind'
import { type Expr, rewrite, TIME } from '../model/expression'
import { findSegments } from '../model/switches'
import { Mesh } from './mesh'

/** No element is cut below this share of its axis. */
const NARROWEST = 1e-5
const MOST_PIECES = 4
const MOST_LANDMARKS = 8

/** A first mesh, with edges wherever a formula has a jump, a kink or a peak along the axis. */
export function firstMesh(phases: readonly BoundModel[], axis: Axis, elements: number, degree: number): Mesh {
  const other: Expr = { op: 'state', index: 0 }
  const asTime = rewrite((leaf) => {
    if (leaf.op === 'variable') return leaf.name === axis.name ? TIME : other
    return leaf.op === 'unknown' ? other : undefined
  })
  const formulas = phases.flatMap(({ unknowns }) =>
    unknowns.flatMap(({ rate, initial, boundaries }) => [
      rate,
      ...initial,
      ...boundaries.map(({ value }) => value),
    ]),
  )
  const segments = findSegments(formulas.map(asTime), axis.start, axis.end)
  const length = axis.end - axis.start
  const hasFewLandmarks = segments.flatMap(({ landmarks }) => landmarks).length <= MOST_LANDMARKS

  const edges = [axis.start]
  const branches = new Map<number, [number, number]>()
  segments.forEach(({ start, end, first, last, landmarks }, k) => {
    if (k > 0 || first !== start) branches.set(start, [segments[k - 1]?.last ?? first, first])
    if (k === segments.length - 1 && last !== end) branches.set(end, [last, last])
    for (const stop of [...(hasFewLandmarks ? landmarks : []), end]) {
      const from = edges[edges.length - 1]
      if (stop !== end && Math.min(stop - from, end - stop) < 1e-3 * length) continue
      edges.push(...cut(from, stop, Math.ceil((elements * (stop - from)) / length - 1e-6)))
    }
  })
  return new Mesh(axis, edges, degree, branches)
}

/** The edges after `from`. */
function cut(from: number, to: number, pieces: number): number[] {
  return [...Array.from({ length: pieces - 1 }, (_, k) => from + ((to - from) * (k + 1)) / pieces), to]
}

/** For each element of each axis, the largest of its last Legendre coefficients over 1 + |u|, in the fields seen. */
export class Roughness {
  private readonly tails: Float64Array[]

  constructor(private readonly meshes: readonly Mesh[]) {
    this.tails = meshes.map(({ elementCount }) => new Float64Array(elementCount))
  }

  /** Takes in any number of fields, one after another. */
  see(fields: Float64Array): void {
    this.meshes.forEach(({ nodes, degree, element }, axis) => {
      const stride = this.meshes.at(axis + 1)?.nodes.length ?? 1
      const tails = this.tails[axis]
      for (let line = 0; line < fields.length / nodes.length; line++) {
        const first = Math.floor(line / stride) * stride * nodes.length + (line % stride)
        for (let e = 0; e < tails.length; e++) {
          let [below, top, size] = [0, 0, 0]
          for (let k = 0; k <= degree; k++) {
            const value = fields[first + (e * degree + k) * stride]
            below += element.tail[0][k] * value
            top += element.tail[1][k] * value
            size += element.weights[k] * Math.abs(value)
          }
          const tail = Math.max(Math.abs(top), 0.3 * Math.abs(below)) / (1 + size)
          if (tail > tails[e]) tails[e] = tail
        }
      }
    })
  }

  get largest(): number {
    return Math.max(...this.tails.flatMap((tails) => [...tails]))
  }

  /** The meshes with each element cut that is rougher than `limit`. Undefined if there is none to cut. */
  refined(limit: number): Mesh[] | undefined {
    const meshes = this.meshes.map((mesh, index) => {
      const { axis, edges, degree, branches } = mesh
      const finer = [...this.tails[index]].flatMap((tail, e) => {
        const isCut = tail > limit && mesh.width(e) > NARROWEST * (axis.end - axis.start)
        const pieces = Math.min(MOST_PIECES, Math.max(2, Math.round((tail / limit) ** (1 / degree))))
        return cut(edges[e], edges[e + 1], isCut ? pieces : 1)
      })
      return new Mesh(axis, [axis.start, ...finer], degree, branches)
    })
    return meshes.some(({ elementCount }, index) => elementCount > this.meshes[index].elementCount)
      ? meshes
      : undefined
  }
}
