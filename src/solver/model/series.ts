import type { DataSeries } from '../settings'

export type Table = Pick<DataSeries, 't' | 'values'>

/** The series of a `data` line. It gets its table when the model is bound, and is NaN until then. */
export interface SeriesRef {
  /** Position in `Model.data`. */
  readonly index: number
  readonly table?: Table
}

export type SeriesOperation = 'series' | 'seriesSlope'

export const isSeriesOperation = (op: string): op is SeriesOperation =>
  op === 'series' || op === 'seriesSlope'

/** How many of the table's times are at or before this one. */
export function knotsUpTo({ t }: Table, time: number): number {
  let low = 0
  for (let high = t.length; low < high;) {
    const middle = (low + high) >>> 1
    if (t[middle] <= time) low = middle + 1
    else high = middle
  }
  return low
}

/** The linear interpolant, which holds its end values outside the table, or else its slope from the right. */
export function lookUp(op: SeriesOperation, table: Table | undefined, time: number): number {
  if (!table || Number.isNaN(time)) return NaN
  const { t, values } = table
  const k = knotsUpTo(table, time)
  if (k === 0 || k === t.length) return op === 'series' ? values[Math.max(0, k - 1)] : 0
  const slope = (values[k] - values[k - 1]) / (t[k] - t[k - 1])
  return op === 'series' ? values[k - 1] + slope * (time - t[k - 1]) : slope
}
