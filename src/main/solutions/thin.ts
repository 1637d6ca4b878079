import type { Solution } from '../../solver/solution'
import { rowRange, selectRows } from './rows'
import { thinField } from './thin-field'

const MAX_ROWS = 20_000
const MIN_ROWS = 2000
/** With very many series, fewer rows keep a message to about this many numbers. */
const MAX_VALUES = 4_000_000
const MIN_BUCKETS = 20
const MAX_BUCKETS = 2000

function spanOf(values: Float64Array): number {
  let low = Infinity
  let high = -Infinity
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value < low && value > -Infinity) low = value
    if (value > high && value < Infinity) high = value
  }
  return high - low
}

function addSquaredSteps(sums: Float64Array, values: Float64Array, unit: number): void {
  for (let i = 1; i < values.length; i++) {
    const step = (values[i] - values[i - 1]) / unit
    if (Number.isFinite(step)) sums[i] += step * step
  }
}

/** The length of the orbit up to each row, with every series scaled to its own range. */
function arcLength(columns: Float64Array[], count: number): Float64Array {
  const length = new Float64Array(count)
  for (const values of columns) addSquaredSteps(length, values, spanOf(values))
  for (let i = 1; i < count; i++) length[i] = length[i - 1] + Math.sqrt(length[i])
  return length
}

/**
 * How far along the curve each row is, from 0 to 1. Arc length keeps a phase portrait smooth, time
 * covers a linear axis, and the row's number covers a graded mesh on a log axis.
 */
function positions(t: Float64Array, columns: Float64Array[]): Float64Array {
  const last = t.length - 1
  const position = arcLength(columns, t.length)
  const length = position[last]
  const duration = t[last] - t[0]
  for (let i = 0; i <= last; i++) {
    const byRow = i / last
    const byArc = length > 0 ? position[i] / length : byRow
    const byTime = duration > 0 ? (t[i] - t[0]) / duration : byRow
    position[i] = byArc / 2 + byTime / 4 + byRow / 4
  }
  return position
}

/** The first row of each of `count` equal stretches of the curve, and then the last row. */
function boundaries(position: Float64Array, count: number): number[] {
  const rows = [0]
  let next = 1
  for (let i = 1; i < position.length - 1; i++) {
    if (position[i] * count < next) continue
    rows.push(i)
    next = Math.floor(position[i] * count) + 1
  }
  rows.push(position.length - 1)
  return rows
}

/** Marks the lowest and highest row of each bucket, and a row of any gap, so that it stays a gap. */
function keepPeaks(keep: Uint8Array, values: Float64Array, edges: number[]): void {
  for (let bucket = 1; bucket < edges.length; bucket++) {
    let [low, high, gap] = [-1, -1, -1]
    for (let i = edges[bucket - 1]; i < edges[bucket]; i++) {
      if (!Number.isFinite(values[i])) gap = i
      else {
        if (low < 0 || values[i] < values[low]) low = i
        if (high < 0 || values[i] > values[high]) high = i
      }
    }
    for (const row of [low, high, gap]) if (row >= 0) keep[row] = 1
  }
}

/** The rows from `start` up to `end`, cut down to what a screen can show. Every series keeps its peaks. */
export function thin(solution: Solution, start = 0, end: number = solution.t.length): Solution {
  if (solution.x) return thinField(solution, start, end)
  const budget = Math.max(MIN_ROWS, Math.min(MAX_ROWS, MAX_VALUES / solution.series.length))
  if (end - start <= budget) return selectRows(solution, rowRange(start, end))

  const columns = solution.series.map(({ values }) => values.subarray(start, end))
  const position = positions(solution.t.subarray(start, end), columns)
  const keep = new Uint8Array(end - start)
  for (const row of boundaries(position, budget)) keep[row] = 1
  const buckets = Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, Math.floor(budget / (4 * columns.length))))
  const edges = boundaries(position, buckets)
  for (const values of columns) keepPeaks(keep, values, edges)

  const rows: number[] = []
  for (let i = keep.indexOf(1); i >= 0; i = keep.indexOf(1, i + 1)) rows.push(start + i)
  return selectRows(solution, rows)
}
