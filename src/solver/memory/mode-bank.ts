import { COLUMNS, FEW_INPUTS, type ModeTable } from './mode-table'

const { LOSS, READ, INFLOW } = COLUMNS

export interface Bank {
  readonly table: ModeTable
  readonly components: readonly number[]
  /** Takes in a panel, with input k of component i at k · size + i, and writes the integrals to `out`. */
  advance(inputs: Float64Array, out: Float64Array): void
}

/**
 * The states of the modes, for the components that share one order.
 *
 * A slow mode changes by a millionth of itself in a step, and a plain z ← e^(−λh) z + inflow would round the
 * same way a million times. So only the change is computed, and what adding it rounds off is carried on.
 */
export class ModeBank implements Bank {
  /** For each component and each row of the table: the state, then its carry. */
  private readonly states: Float64Array
  private readonly stride: number
  private alive = 0

  constructor(
    readonly table: ModeTable,
    readonly components: readonly number[],
    private readonly inputCount: number,
    /** span^q, which undoes the table's unit of time. */
    private readonly scale: number,
  ) {
    this.stride = 2 * table.capacity * table.depth
    this.states = new Float64Array(components.length * this.stride)
  }

  advance(inputs: Float64Array, out: Float64Array): void {
    const { table, components, stride, scale } = this
    const hasFewInputs = this.inputCount <= FEW_INPUTS
    for (let member = 0, at = 0; member < components.length; member++, at += stride) {
      if (table.count < this.alive) this.states.fill(0, at + 2 * table.count * table.depth, at + stride)
      const i = components[member]
      if (hasFewInputs && table.depth === 1) this.advancePlain(at, inputs, i, out)
      else if (hasFewInputs && table.depth === 2) this.advancePairs(at, inputs, i, out)
      else this.advanceChains(at, inputs, i, out)
      out[i] *= scale
    }
    this.alive = table.count
  }

  /** `advanceChains` for one state to a mode and few inputs. */
  private advancePlain(first: number, inputs: Float64Array, i: number, out: Float64Array): void {
    const { states, inputCount } = this
    const { rows, count, rowLength } = this.table
    const a = inputs[i]
    const b = inputCount > 1 ? inputs[out.length + i] : 0
    const c = inputCount > 2 ? inputs[2 * out.length + i] : 0
    let sum = 0
    for (let row = 0, at = first, end = count * rowLength; row < end; row += rowLength, at += 2) {
      const old = states[at]
      const inflow = a * rows[row + INFLOW] + b * rows[row + INFLOW + 1] + c * rows[row + INFLOW + 2]
      const change = inflow - rows[row + LOSS] * old + states[at + 1]
      const state = (states[at] = old + change)
      states[at + 1] = change - (state - old)
      sum += rows[row + READ] * state
    }
    out[i] = sum
  }

  /** The same for two states to a mode, as orders between 1 and 2 have. */
  private advancePairs(first: number, inputs: Float64Array, i: number, out: Float64Array): void {
    const { states, inputCount } = this
    const { rows, count, rowLength, taylor } = this.table
    const h = taylor[1]
    const a = inputs[i]
    const b = inputCount > 1 ? inputs[out.length + i] : 0
    const c = inputCount > 2 ? inputs[2 * out.length + i] : 0
    let sum = 0
    for (let row = 0, at = first, end = 2 * count * rowLength; row < end; row += 2 * rowLength, at += 4) {
      const next = row + rowLength
      const loss = rows[row + LOSS]
      const low = states[at]
      const high = states[at + 2]
      const lowInflow = a * rows[row + INFLOW] + b * rows[row + INFLOW + 1] + c * rows[row + INFLOW + 2]
      const highInflow = a * rows[next + INFLOW] + b * rows[next + INFLOW + 1] + c * rows[next + INFLOW + 2]
      const lowChange = lowInflow - loss * low + states[at + 1]
      const highChange = highInflow + (1 - loss) * h * low - loss * high + states[at + 3]
      const lowState = (states[at] = low + lowChange)
      const highState = (states[at + 2] = high + highChange)
      states[at + 1] = lowChange - (lowState - low)
      states[at + 3] = highChange - (highState - high)
      sum += rows[row + READ] * lowState + rows[next + READ] * highState
    }
    out[i] = sum
  }

  private advanceChains(first: number, inputs: Float64Array, i: number, out: Float64Array): void {
    const { states, inputCount } = this
    const { rows, count, rowLength, depth, taylor } = this.table
    const size = out.length
    let sum = 0
    for (let mode = 0; mode < count; mode++) {
      for (let l = depth - 1; l >= 0; l--) {
        const row = (mode * depth + l) * rowLength
        const at = first + 2 * (mode * depth + l)
        let inflow = 0
        for (let j = 1; j <= l; j++) inflow += taylor[j] * states[at - 2 * j]
        inflow *= 1 - rows[row + LOSS]
        for (let k = 0; k < inputCount; k++) inflow += rows[row + INFLOW + k] * inputs[k * size + i]
        const old = states[at]
        const change = inflow - rows[row + LOSS] * old + states[at + 1]
        const state = (states[at] = old + change)
        states[at + 1] = change - (state - old)
        sum += rows[row + READ] * state
      }
    }
    out[i] = sum
  }
}
