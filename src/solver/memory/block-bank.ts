import type { Bank } from './mode-bank'
import { COLUMNS, type ModeTable } from './mode-table'

const { LOSS, READ, INFLOW } = COLUMNS

/** Steps in a block. `gather` and `spread` are written out for this many, so that a block stays in registers. */
const BLOCK = 8

/** What a block of equal steps makes of a table. */
interface BlockTable {
  /** e^(−λh), 1 − e^(−λh · BLOCK), and the state's weight in the integral one step on. */
  decays: Float64Array
  losses: Float64Array
  reads: Float64Array
  /** For each input, its share in each mode. */
  inflows: Float64Array[]
  /** The weight in the integral of each input of each panel of a block, seen from the last. */
  near: Float64Array
}

const blockTables = new WeakMap<ModeTable, BlockTable>()

function blockTable({ rows, rowLength, count }: ModeTable, inputCount: number): BlockTable {
  const column = (at: number): Float64Array =>
    new Float64Array(count).map((_, mode) => rows[mode * rowLength + at])
  const [loss, read] = [column(LOSS), column(READ)]
  const decays = loss.map((value) => 1 - value)
  const inflows = Array.from({ length: inputCount }, (_, k) => column(INFLOW + k))
  const near = new Float64Array(BLOCK * inputCount)
  for (let mode = 0; mode < count; mode++) {
    for (let slot = BLOCK - 1, weight = read[mode]; slot >= 0; slot--, weight *= decays[mode]) {
      for (let k = 0; k < inputCount; k++) near[slot * inputCount + k] += weight * inflows[k][mode]
    }
  }
  return {
    decays,
    losses: loss.map((value) => -Math.expm1(BLOCK * Math.log1p(-value))),
    reads: read.map((value, mode) => value * decays[mode]),
    inflows,
    near,
  }
}

/**
 * A `ModeBank` for equal steps and one state to a mode, where nearly all long runs spend their time. The modes
 * move once in a block of steps, and the panels of the current block are summed directly.
 */
export class BlockBank implements Bank {
  private readonly block: BlockTable
  /** For each component and mode. A carry is what the last update rounded off, plus the inflow since. */
  private readonly states: Float64Array
  private readonly carries: Float64Array
  /** For each component and each step of the block: its inputs, and the integral over the earlier blocks. */
  private readonly recent: Float64Array
  private readonly far: Float64Array
  private slot = 0

  constructor(
    readonly table: ModeTable,
    readonly components: readonly number[],
    private readonly inputCount: number,
    private readonly scale: number,
  ) {
    this.block = blockTables.get(table) ?? blockTable(table, inputCount)
    blockTables.set(table, this.block)
    this.states = new Float64Array(components.length * table.count)
    this.carries = new Float64Array(components.length * table.count)
    this.recent = new Float64Array(components.length * BLOCK * inputCount)
    this.far = new Float64Array(components.length * BLOCK)
  }

  advance(inputs: Float64Array, out: Float64Array): void {
    const { components, inputCount, recent, far, slot, scale } = this
    const { near } = this.block
    const held = (slot + 1) * inputCount
    const oldest = near.length - held
    for (let member = 0, first = 0; member < components.length; member++, first += near.length) {
      const i = components[member]
      for (let at = held - inputCount, from = i; at < held; at++, from += out.length)
        recent[first + at] = inputs[from]
      let sum = 0
      for (let at = 0; at < held; at++) sum += near[oldest + at] * recent[first + at]
      out[i] = scale * (far[member * BLOCK + slot] + sum)
    }
    this.slot = (slot + 1) % BLOCK
    if (this.slot === 0) this.closeBlock()
  }

  private closeBlock(): void {
    for (let member = 0; member < this.components.length; member++) {
      for (let k = 0; k < this.inputCount; k++) this.gather(member, k)
      this.spread(member)
    }
  }

  /** Adds the block's input k to each mode's carry, as a polynomial in the decay r by Estrin's scheme. */
  private gather(member: number, k: number): void {
    const { recent, carries, inputCount } = this
    const { decays, inflows } = this.block
    const inflow = inflows[k]
    const first = member * BLOCK * inputCount + k
    const x0 = recent[first],
      x1 = recent[first + inputCount],
      x2 = recent[first + 2 * inputCount],
      x3 = recent[first + 3 * inputCount],
      x4 = recent[first + 4 * inputCount],
      x5 = recent[first + 5 * inputCount],
      x6 = recent[first + 6 * inputCount],
      x7 = recent[first + 7 * inputCount]
    for (let mode = 0, count = decays.length, at = member * count; mode < count; mode++, at++) {
      const r = decays[mode]
      const r2 = r * r
      const early = (x0 * r + x1) * r2 + (x2 * r + x3)
      const late = (x4 * r + x5) * r2 + (x6 * r + x7)
      carries[at] += inflow[mode] * (early * (r2 * r2) + late)
    }
  }

  /** Moves the states to the block's end, and sums what each is worth at each step of the next block. */
  private spread(member: number): void {
    const { states, carries, far } = this
    const { decays, losses, reads } = this.block
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0,
      s4 = 0,
      s5 = 0,
      s6 = 0,
      s7 = 0
    for (let mode = 0, count = decays.length, at = member * count; mode < count; mode++, at++) {
      const old = states[at]
      const change = carries[at] - losses[mode] * old
      const state = (states[at] = old + change)
      carries[at] = change - (state - old)
      const r = decays[mode]
      const r2 = r * r
      let even = reads[mode] * state
      let odd = even * r
      s0 += even
      s1 += odd
      s2 += even *= r2
      s3 += odd *= r2
      s4 += even *= r2
      s5 += odd *= r2
      s6 += even * r2
      s7 += odd * r2
    }
    const first = member * BLOCK
    far[first] = s0
    far[first + 1] = s1
    far[first + 2] = s2
    far[first + 3] = s3
    far[first + 4] = s4
    far[first + 5] = s5
    far[first + 6] = s6
    far[first + 7] = s7
  }
}
