import { BlockBank } from './block-bank'
import { type Bank, ModeBank } from './mode-bank'
import { evenTable, ModeTable } from './mode-table'
import type { Shape } from './shapes'

export interface EvenGrid {
  steps: number
  h: number
  /** The share of the coming panel that the integrals reach into: 1 unless stated, and ½ for half steps. */
  reach?: number
}

/** Equal steps, or else the positive width of each panel. */
export type Grid = EvenGrid | Float64Array

/**
 * The integrals I^q f of a system, with an order q > 0 for each component, as f arrives panel by panel. They
 * agree with the direct sums to rounding, while a step's work and the storage grow only as log(steps).
 *
 * After n calls of `push`, the integral of component i at node n + 1 is
 *
 *     past[i] + Σ_k newest[k · size + i] · terms[k · size + i],
 *
 * where `terms` describes f on the coming panel n in the way of the `Shape`.
 */
export class Memory {
  /** The share of the panels that have been pushed. */
  readonly past: Float64Array
  /** The weights of the coming panel's terms. They change only on an uneven grid. */
  readonly newest: Float64Array
  private readonly banks: { q: number; bank: Bank }[] = []
  private readonly widths?: Float64Array
  private readonly span: number
  private readonly reduced: Float64Array
  private pushed = 0

  constructor(
    orders: ArrayLike<number>,
    grid: Grid,
    private readonly shape: Shape,
  ) {
    const size = orders.length
    this.past = new Float64Array(size)
    this.newest = new Float64Array(shape.terms * size)
    this.reduced = shape.reduction ? new Float64Array(shape.inputs * size) : this.past
    const isEven = 'steps' in grid
    if (!isEven) this.widths = grid
    this.span = isEven ? grid.steps * grid.h : grid.reduce((sum, width) => sum + width)
    const shortest = isEven ? 0 : grid.reduce((least, width) => Math.min(least, width)) / this.span

    const members = new Map<number, number[]>()
    for (let i = 0; i < size; i++) {
      if (!members.get(orders[i])?.push(i)) members.set(orders[i], [i])
    }
    for (const [q, components] of members) {
      const table = isEven
        ? evenTable(q, shape, grid.steps, grid.reach ?? 1)
        : new ModeTable(q, shape, shortest)
      const Kind = isEven && q < 1 ? BlockBank : ModeBank
      this.banks.push({ q, bank: new Kind(table, components, shape.inputs, this.span ** q) })
    }
    this.weighNewest(isEven ? grid.h * (grid.reach ?? 1) : grid[0])
  }

  /** Adds the coming panel to the past. Term k of component i is terms[k · size + i]. */
  push(terms: Float64Array): void {
    const { banks, widths, span, past } = this
    const { reduction } = this.shape
    if (widths) {
      const n = this.pushed++
      const gap = widths[Math.min(n + 1, widths.length - 1)]
      for (let b = 0; b < banks.length; b++) banks[b].bank.table.fill(widths[n] / span, gap / span)
      this.weighNewest(gap)
    }
    const inputs = reduction ? this.reduce(reduction, terms) : terms
    for (let b = 0; b < banks.length; b++) banks[b].bank.advance(inputs, past)
  }

  private weighNewest(width: number): void {
    const { banks, newest } = this
    const size = this.past.length
    for (let b = 0; b < banks.length; b++) {
      const { components, table } = banks[b].bank
      const scale = width ** banks[b].q
      for (let k = 0; k < table.unitWeights.length; k++) {
        const weight = scale * table.unitWeights[k]
        for (let member = 0; member < components.length; member++)
          newest[k * size + components[member]] = weight
      }
    }
  }

  private reduce(reduction: Float64Array, terms: Float64Array): Float64Array {
    const { reduced, shape } = this
    const size = this.past.length
    for (let k = 0; k < shape.inputs; k++) {
      for (let i = 0; i < size; i++) {
        let sum = 0
        for (let at = k * shape.terms, end = at + shape.terms, term = i; at < end; at++, term += size) {
          sum += reduction[at] * terms[term]
        }
        reduced[k * size + i] = sum
      }
    }
    return reduced
  }
}
