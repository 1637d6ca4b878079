import { DenseLu } from '../math/dense-lu'
import { Gmres } from '../math/gmres'
import { multiplyByNewtonMatrix, type NewtonSolver } from '../math/newton-matrix'
import type { SparsePattern } from '../math/sparse-pattern'
import { type Eigenbasis, eigenbasisOf, transformRows } from './eigenbasis'
import type { Slope } from './grid-jacobian'
import type { Layout } from './layout'

const MOST_ITERATIONS = 60
/** A stage's solve only has to keep Newton's iteration quick. A real one may be taken as exact. */
const reductionFor = (block: number): number => (block === 1 ? 1e-11 : 1e-3)

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length

/**
 * The inverse of I − G J for one unknown and its helpers, with each slope replaced by its mean and the odd
 * derivatives left out. Then J = J₀ + σ e e₀ᵀ, where J₀ couples the components at a node, σ is diagonal in the
 * product of the axes' eigenbases, and e is the component whose rate holds the derivatives. A block of 2 is a
 * complex number.
 */
class MeanInverse {
  private readonly bases: Eigenbasis[]
  private readonly starts: number[]
  private readonly local: DenseLu
  /** (I − G J₀)⁻¹ G e */
  private readonly response: Float64Array
  private readonly symbol: Float64Array
  private readonly parts: Float64Array[]
  private readonly halfway: Float64Array
  private readonly atNode: Float64Array

  constructor(
    layout: Layout,
    private readonly members: readonly number[],
    private readonly block: number,
  ) {
    const [unknown] = members
    const isFixed = (axis: number, side: number): boolean =>
      layout.sides.some(
        (own) => own.component === unknown && own.axis === axis && own.side === side && own.derivative === 0,
      )
    this.bases = layout.meshes.map((mesh, axis) => eigenbasisOf(mesh, [isFixed(axis, 0), isFixed(axis, 1)]))
    this.starts = members.map((component) => layout.extents[component - 1] ?? 0)
    const count = this.bases[0].size * this.bases[1].size
    this.local = new DenseLu(members.length * block)
    this.response = new Float64Array(members.length * block)
    this.atNode = new Float64Array(members.length * block)
    this.symbol = new Float64Array(count)
    this.halfway = new Float64Array(count)
    this.parts = [new Float64Array(count), new Float64Array(count)]
  }

  factor(gains: Float64Array, slopes: readonly Slope[]): boolean {
    const { members, block, local, response, symbol } = this
    const [inX, inY] = this.bases
    local.values.fill(0)
    response.fill(0)
    symbol.fill(0)
    for (let k = 0; k < local.size; k++) local.values[local.position(k, k)] = 1
    for (const { row, input, values } of slopes) {
      const [r, c] = [members.indexOf(row), members.indexOf(input.component ?? -1)]
      if (r < 0 || c < 0 || input.orders?.some((order) => order % 2)) continue
      const gain = gains.subarray(this.starts[r] * block * block)
      const slope = mean(values)
      for (let a = 0; a < block; a++) {
        if (input.orders) response[r * block + a] = gain[a * block]
        else
          for (let b = 0; b < block; b++)
            local.values[local.position(r * block + a, c * block + b)] -= gain[a * block + b] * slope
      }
      if (!input.orders) continue
      const [alongX, alongY] = input.orders.map((order, axis) =>
        this.bases[axis].values.map((value) => value ** (order / 2)),
      )
      for (let i = 0; i < inX.size; i++)
        for (let j = 0; j < inY.size; j++) symbol[i * inY.size + j] += slope * alongX[i] * alongY[j]
    }
    if (!local.factor()) return false
    local.solve(response)
    return true
  }

  apply(x: Float64Array, out: Float64Array): void {
    const { starts, block, local, response, symbol, atNode } = this
    const [re, im] = this.parts
    for (let node = 0; node < symbol.length; node++) {
      for (let m = 0; m < starts.length; m++)
        for (let a = 0; a < block; a++) atNode[m * block + a] = x[(starts[m] + node) * block + a]
      local.solve(atNode)
      for (let m = 0; m < starts.length; m++)
        for (let a = 0; a < block; a++) out[(starts[m] + node) * block + a] = atNode[m * block + a]
      re[node] = atNode[0]
      im[node] = block === 2 ? atNode[1] : 0
    }
    const [wRe, wIm] = [response[0], block === 2 ? response[1] : 0]
    if (wRe === 0 && wIm === 0) return

    // The unknown's own part z solves (1 − w₀ σ) z = y₀, and then each component gains w σ z.
    this.transform('toModes')
    for (let mode = 0; mode < symbol.length; mode++) {
      const [a, b] = [1 - wRe * symbol[mode], -wIm * symbol[mode]]
      const scale = symbol[mode] / (a * a + b * b)
      const real = (re[mode] * a + im[mode] * b) * scale
      im[mode] = (im[mode] * a - re[mode] * b) * scale
      re[mode] = real
    }
    this.transform('toNodes')
    for (let m = 0; m < starts.length; m++) {
      const [a, b] = [response[m * block], block === 2 ? response[m * block + 1] : 0]
      for (let node = 0, at = starts[m] * block; node < symbol.length; node++, at += block) {
        out[at] += a * re[node] - b * im[node]
        if (block === 2) out[at + 1] += a * im[node] + b * re[node]
      }
    }
  }

  private transform(direction: 'toModes' | 'toNodes'): void {
    const [inX, inY] = this.bases
    for (const part of this.parts.slice(0, this.block)) {
      transformRows(inY[direction], inY.size, part, this.halfway)
      transformRows(inX[direction], inX.size, this.halfway, part)
    }
  }
}

/** Solves with I − G J on a 2D grid of high degree, whose factors would be nearly dense, by preconditioned GMRES. */
export class TensorSolver implements NewtonSolver {
  private readonly inverses: MeanInverse[]
  private readonly gmres: Gmres
  private readonly gains: Float64Array
  private values: Float64Array = new Float64Array()

  /** `owners` gives the unknown of each component. */
  constructor(
    private readonly jacobian: { pattern: SparsePattern; slopes: readonly Slope[] },
    layout: Layout,
    owners: readonly number[],
    private readonly block: number,
  ) {
    this.inverses = [...new Set(owners)].map(
      (unknown) =>
        new MeanInverse(
          layout,
          owners.flatMap((owner, k) => (owner === unknown ? [k] : [])),
          block,
        ),
    )
    this.gmres = new Gmres(jacobian.pattern.size * block, MOST_ITERATIONS)
    this.gains = new Float64Array(jacobian.pattern.size * block * block)
  }

  factor(gains: Float64Array, [values]: readonly Float64Array[]): boolean {
    this.gains.set(gains)
    this.values = values
    return this.inverses.every((inverse) => inverse.factor(gains, this.jacobian.slopes))
  }

  solve(x: Float64Array): void {
    const precondition = (from: Float64Array, to: Float64Array): void =>
      this.inverses.forEach((inverse) => inverse.apply(from, to))
    const multiply = (from: Float64Array, to: Float64Array): void =>
      multiplyByNewtonMatrix(this.jacobian.pattern, this.gains, this.values, from, to)
    this.gmres.solve(multiply, precondition, x, reductionFor(this.block))
  }
}
