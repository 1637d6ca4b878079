import { exponentialMoments } from '../../math/legendre'
import type { Modes } from '../../memory/modes'
import { STAGES, THETA } from './collocation'

/** A row serves one mode over one step, x = λh: e^(−x θ_j) for each stage, then the moments of e^(−x (1 − θ)). */
export const ROW = 2 * STAGES

/** A step, as a fraction of the span, with the rows of the modes that outlive its first stage. */
export interface Rung {
  size: number
  slowRows: Float64Array
  fastRows: Float64Array
}

/** The shortest step, as a fraction of the span. */
export const SHORTEST_STEP = 1e-200
/** Rungs for each spacing of the rates. */
const DIVISIONS = 2

function fillRow(x: number, rows: Float64Array, row: number): void {
  for (let j = 0; j < STAGES; j++) rows[row * ROW + j] = Math.exp(-x * THETA[j])
  exponentialMoments(x, STAGES, rows, row * ROW + STAGES)
}

/**
 * Step sizes in the same geometric progression as the fast rates. A step one spacing shorter then has the same
 * products λh, one mode further on, so one table serves every step of every run, whatever its order and span.
 */
export class Ladder {
  private readonly rungs = new Map<number, Rung>()
  private readonly tables: { rows: Float64Array; filledFrom: number }[]
  /** The row of x = 1 in each table. */
  private readonly unitRow: number

  constructor(private readonly modes: Modes) {
    this.unitRow = Math.ceil(-Math.log(SHORTEST_STEP) / modes.spacing) + 1
    const rowCount = this.unitRow + modes.countAlive(THETA[0]) - modes.slowCount + 1
    this.tables = Array.from({ length: DIVISIONS }, () => ({
      rows: new Float64Array(rowCount * ROW),
      filledFrom: rowCount,
    }))
  }

  /** The longest rung that is no longer than `size`. */
  below(size: number): Rung {
    const level = Math.max(0, Math.ceil((-Math.log(size) * DIVISIONS) / this.modes.spacing - 1e-9))
    let rung = this.rungs.get(level)
    if (!rung) this.rungs.set(level, (rung = this.build(level)))
    return rung
  }

  /** A step of any size, as is needed to land on a given time. */
  exactly(size: number): Rung {
    const { slowCount } = this.modes
    const rows = this.rowsFor(size, this.modes.countAlive(size * THETA[0]))
    return { size, slowRows: rows.subarray(0, slowCount * ROW), fastRows: rows.subarray(slowCount * ROW) }
  }

  private rowsFor(size: number, modeCount: number): Float64Array {
    const rows = new Float64Array(modeCount * ROW)
    for (let mode = 0; mode < modeCount; mode++) fillRow(this.modes.rate(mode) * size, rows, mode)
    return rows
  }

  private build(level: number): Rung {
    const { spacing, slowCount } = this.modes
    const shift = (level % DIVISIONS) / DIVISIONS
    const table = this.tables[level % DIVISIONS]
    const firstRow = this.unitRow + 1 - Math.floor(level / DIVISIONS)
    while (table.filledFrom > firstRow) {
      const row = --table.filledFrom
      fillRow(Math.exp((row - this.unitRow - shift) * spacing), table.rows, row)
    }
    const size = Math.exp((-level / DIVISIONS) * spacing)
    return { size, slowRows: this.rowsFor(size, slowCount), fastRows: table.rows.subarray(firstRow * ROW) }
  }
}

const ladders = new Map<Modes, Ladder>()

export function ladderFor(modes: Modes): Ladder {
  const ladder = ladders.get(modes) ?? new Ladder(modes)
  ladders.set(modes, ladder)
  return ladder
}
