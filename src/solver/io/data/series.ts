import { InputError } from '../../errors'
import type { DataSeries } from '../../settings'
import { type Stamp, stampOf } from './date-spelling'
import { readDates } from './dates'
import { listed, quoted } from './messages'
import { isMissing, type NumberHints, readNumbers } from './numbers'
import type { ReadOptions } from './options'
import { longPoints, type Points, widePoints } from './points'
import type { Cells } from './source'
import { openTable } from './table'

const REMEMBERED_DATES = 5000

function stampsOf({ texts, lines }: Cells): Stamp[] {
  const known = new Map<string, Stamp>()
  return texts.map((text, k) => {
    const stamp = known.get(text) ?? stampOf(text)
    if (!stamp)
      throw new InputError(`line ${lines[k]}: ${quoted(text)} is not a date; write it like 2020-03-01`)
    if (known.size < REMEMBERED_DATES) known.set(text, stamp)
    return stamp
  })
}

function readTimes(
  times: Cells,
  points: Points,
  options: ReadOptions,
  hints: NumberHints,
): Omit<DataSeries, 'values'> {
  if (points.timeKind !== 'number') return readDates(stampsOf(times), times, options, points.allTimes)
  const isMoot = options.origin !== undefined || (options.unit ?? 'days') !== 'days'
  const warnings = isMoot ? ['The times are plain numbers, so the origin and the unit have no effect.'] : []
  return { t: readNumbers(times, hints), warnings }
}

/** In rising order of time. Values of one time are added from the least up, so the order of rows plays no part. */
function merged(times: number[], numbers: number[]): Pick<DataSeries, 't' | 'values'> {
  if (times.every((time, k) => k === 0 || time > times[k - 1])) return { t: times, values: numbers }
  const order = [...times.keys()].sort((a, b) => times[a] - times[b] || numbers[a] - numbers[b])
  const t: number[] = []
  const values: number[] = []
  for (const k of order) {
    if (times[k] === t[t.length - 1]) values[values.length - 1] += numbers[k]
    else {
      t.push(times[k])
      values.push(numbers[k])
    }
  }
  if (!values.every(Number.isFinite))
    throw new InputError('the values of one time add up to too large a number')
  return { t, values }
}

/** The series in a CSV file, another text table or an .xlsx workbook. */
export function readSeries(bytes: Uint8Array, options: ReadOptions): DataSeries {
  const table = openTable(bytes, options)
  if (table.heads.length === 0)
    throw new InputError(
      'the file is empty or has no table: it needs rows with a time (a date or a number) and a value',
    )
  const { timeColumns } = table.header
  const points = timeColumns ? widePoints(table, timeColumns, options) : longPoints(table, options)
  const warnings = [...(table.source.warnings ?? []), ...points.warnings]

  const isKept = points.values.texts.map((text) => !isMissing(text))
  if (!isKept.includes(true)) throw new InputError('every value of the chosen rows is empty')
  const gap = isKept.indexOf(false)
  const kept = (cells: Cells): Cells =>
    gap < 0
      ? cells
      : { texts: cells.texts.filter((_, k) => isKept[k]), lines: cells.lines.filter((_, k) => isKept[k]) }
  const hints: NumberHints = {
    given: options.decimal,
    usual: table.source.decimal,
    witnesses: (visit) =>
      table.scan((cells) => cells.some((cell, column) => table.kinds[column] === 'number' && visit(cell))),
  }
  const times = readTimes(kept(points.times), points, options, hints)
  const numbers = readNumbers(kept(points.values), hints)
  const series = merged(times.t, numbers)

  warnings.push(...times.warnings)
  if (gap >= 0) {
    const count = `${isKept.length - numbers.length} of ${isKept.length}`
    warnings.push(`Empty values are left out: ${count}, from line ${points.values.lines[gap]}.`)
  }
  if (series.t.length < numbers.length) {
    const hint =
      points.mixed.length > 0
        ? ` The rows differ in ${listed(points.mixed)}; \`where\` picks among them.`
        : ''
    warnings.push(
      `Values with the same time are added up: ${numbers.length} become ${series.t.length}.${hint}`,
    )
  }
  return { ...series, ...(times.origin && { origin: times.origin }), warnings }
}
