import { InputError } from '../../errors'
import type { DataSeries } from '../../settings'
import { dateReader, type TimeReader } from './dates'
import { listed } from './messages'
import { isMissing, type NumberHints, numberReader } from './numbers'
import type { ReadOptions } from './options'
import { longPoints, type Points, widePoints } from './points'
import type { Cells } from './source'
import { merged, Sums } from './sums'
import { openTable, type Table } from './table'

const REMEMBERED_TIMES = 50_000

function timeReader(points: Points, options: ReadOptions, hints: NumberHints): TimeReader {
  const cells: Cells = (visit) =>
    points.scan((time, value, line) => !isMissing(value) && visit(time, points.timeLine ?? line))
  if (points.timeKind !== 'number') return dateReader(cells, options, points.allTimes)
  const isMoot = options.origin !== undefined || (options.unit ?? 'days') !== 'days'
  const warnings = isMoot ? ['The times are plain numbers, so the origin and the unit have no effect.'] : []
  const read = numberReader(cells, hints)
  const t: number[] = []
  return { add: (text, line) => t.push(read(text, line)), finish: () => ({ t, warnings }) }
}

/** Each cell becomes a number as it is met, so the memory is that of the series and not of its text. */
function seriesOf({ source, kinds, scan }: Table, points: Points, options: ReadOptions): DataSeries {
  const hints: NumberHints = {
    given: options.decimal,
    usual: source.decimal,
    witnesses: (visit) =>
      scan((cells) => cells.some((cell, column) => kinds[column] === 'number' && visit(cell))),
  }
  const times = timeReader(points, options, hints)
  const readValue = numberReader((visit) => points.scan((_, value, line) => visit(value, line)), hints)
  const sums = new Sums()
  const known = new Map<string, number>()
  let [timeCount, valueCount, gaps, firstGap] = [0, 0, 0, 0]
  const warnings = points.scan((time, value, line) => {
    if (isMissing(value)) {
      if (gaps++ === 0) firstGap = line
      return
    }
    // Times that come again are read once. Where none has so far, looking them up is a waste.
    let index = timeCount < REMEMBERED_TIMES || valueCount > timeCount ? known.get(time) : undefined
    if (index === undefined) {
      index = timeCount++
      if (index < REMEMBERED_TIMES) known.set(time, index)
      times.add(time, points.timeLine ?? line)
    }
    sums.add(index, readValue(value, line))
    valueCount++
  })
  if (valueCount === 0) {
    const hint = source.sheets ? '; if they are formulas, open the workbook in a spreadsheet and save it' : ''
    throw new InputError(`every value of the chosen rows is empty${hint}`)
  }

  const { t, origin, warnings: timeWarnings } = times.finish()
  const series = merged(t, sums.finish())
  warnings.push(...timeWarnings)
  const { mixed, nearMisses } = points.rows
  if (nearMisses.size > 0)
    warnings.push(`Rows with ${listed([...nearMisses])} are left out, as the filter is spelled otherwise.`)
  if (gaps > 0)
    warnings.push(`Empty values are left out: ${gaps} of ${gaps + valueCount}, from line ${firstGap}.`)
  if (series.t.length < valueCount) {
    const hint =
      mixed.size > 0 ? ` The rows differ in ${listed([...mixed])}; a where filter picks among them.` : ''
    warnings.push(`Values with the same time are added up: ${valueCount} become ${series.t.length}.${hint}`)
  }
  return { ...series, ...(origin && { origin }), warnings }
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
  const series = seriesOf(table, points, options)
  return { ...series, warnings: [...(table.source.warnings ?? []), ...series.warnings] }
}
