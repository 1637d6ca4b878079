import { gamma } from '../math/gamma'
import { FINEST_MODES } from './modes'
import type { Shape } from './shapes'

/** Where a row of the table has 1 − e^(−λh), the state's weight in the integral, and its share of each input. */
export const COLUMNS = { LOSS: 0, READ: 1, INFLOW: 2 } as const
const { LOSS, READ, INFLOW } = COLUMNS
/** Rows are padded to this many inputs, so that one short loop serves all polynomial panels. */
export const FEW_INPUTS = 3

/**
 * The factors of one step of the modes of I^q, with time in units of the span. For q = p + r with 0 < r ≤ 1 the
 * kernel is a multiple of t^p Σ w e^(−λt), so each mode has the p + 1 states ∫ (t−τ)^l/l! e^(−λ(t−τ)) f dτ.
 */
export class ModeTable {
  /** States in each mode. */
  readonly depth: number
  /** The most modes that any step needs. */
  readonly capacity: number
  readonly rowLength: number
  /** A row for each state of each mode. */
  readonly rows: Float64Array
  /** h^l/l!. */
  readonly taylor: Float64Array
  /** The weight of each term on a panel of width 1, at that panel's end. */
  readonly unitWeights: Float64Array
  /** The modes that outlast the gap; the others hold nothing. */
  count = 0
  private readonly rates: Float64Array
  private readonly weights: Float64Array
  private readonly moments: Float64Array

  constructor(
    q: number,
    private readonly shape: Shape,
    shortestGap: number,
  ) {
    const depth = (this.depth = Math.ceil(q))
    const r = q - (depth - 1)
    this.capacity = r === 1 ? 1 : FINEST_MODES.countAlive(shortestGap)
    const factor = gamma(depth) * (gamma(r) / gamma(q))
    this.weights =
      r === 1 ? Float64Array.of(1) : FINEST_MODES.weights(r, this.capacity).map((w) => w * factor)
    this.rates = this.weights.map((_, mode) => FINEST_MODES.rate(mode))
    this.rowLength = INFLOW + Math.max(shape.inputs, FEW_INPUTS)
    this.rows = new Float64Array(this.capacity * depth * this.rowLength)
    this.taylor = new Float64Array(depth)
    this.moments = new Float64Array(depth * shape.inputs + 1)
    const gammaOfQ = gamma(q)
    this.unitWeights = Float64Array.from({ length: shape.terms }, (_, k) => shape.weight(q, k) / gammaOfQ)
  }

  /** For a panel of width h, whose integral is wanted `gap` after its end. */
  fill(h: number, gap: number): this {
    const { depth, rows, rowLength, taylor, moments, rates, weights, shape } = this
    const { inputs } = shape
    this.count = Math.min(this.capacity, FINEST_MODES.countAlive(gap))
    taylor[0] = 1
    for (let l = 1; l < depth; l++) taylor[l] = (taylor[l - 1] * h) / l
    for (let mode = 0; mode < this.count; mode++) {
      const x = rates[mode] * h
      const loss = -Math.expm1(-x)
      shape.moments(x, depth, moments)
      let read = weights[mode] * Math.exp(-rates[mode] * gap)
      for (let l = depth - 1; l >= 0; read *= gap / (depth - l--)) {
        const row = (mode * depth + l) * rowLength
        rows[row + LOSS] = loss
        rows[row + READ] = read
        for (let k = 0; k < inputs; k++) rows[row + INFLOW + k] = h * taylor[l] * moments[l * inputs + k]
      }
    }
    return this
  }
}

const MOST_KEPT = 64
const evenTables = new Map<string, ModeTable>()

/** The table of every step of an even grid. It is shared between runs, so it must not be filled again. */
export function evenTable(q: number, shape: Shape, steps: number, reach: number): ModeTable {
  const key = `${q} ${shape.id} ${steps} ${reach}`
  let table = evenTables.get(key)
  if (!table) {
    if (evenTables.size >= MOST_KEPT) evenTables.clear()
    table = new ModeTable(q, shape, reach / steps).fill(1 / steps, reach / steps)
    evenTables.set(key, table)
  }
  return table
}
