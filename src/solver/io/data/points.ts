import { InputError } from '../../errors'
import { MAX_DATA_POINTS } from '../../limits'
import { isFigure, type Kind, kindOf } from './kinds'
import { advice, listed, quoted } from './messages'
import { isMissing } from './numbers'
import type { ReadOptions } from './options'
import type { Cells, Witnesses } from './source'
import { columnNamed, filterOf, noMatch, type Table } from './table'

/** The cells that make a series, in pairs, still as text. Some values may be missing. */
export interface Points {
  times: Cells
  values: Cells
  timeKind: Kind | undefined
  /** All the times of the file, whatever the filter. */
  allTimes: Witnesses
  /** The text columns in which the chosen rows differ. */
  mixed: string[]
  warnings: string[]
}

const DATE_HEAD = /dat[eau]|fecha/i
const SERIAL_DAY = /^[2-5]\d{4}([.,]\d+)?$/
const TOTAL = /^(grand |sub)?(totals?|totale|sum|summe|gesamt|insgesamt|итого|всего|mean|average):?$/i

/** An unnamed first column of row numbers, as R and pandas write it. */
function hasIndex({ header, sample }: Table): boolean {
  const first = Number(sample[0]?.cells[0])
  const isCounter =
    (first === 0 || first === 1) && sample.every(({ cells }, k) => cells[0] === `${first + k}`)
  return isCounter && !header.cells[0] && header.cells.filter(Boolean).length > 1
}

/** The first two columns by default. Where one of them is text, the only column that can stand in does. */
function chosenColumns(table: Table, options: ReadOptions): [number, number] {
  const { heads, header, kinds } = table
  const skipped = hasIndex(table) ? 0 : -1
  const columns = [...heads.keys()].filter((k) => k !== skipped && (header.cells[k] || kinds[k]))
  const byDefault = (option: string, taken: number | undefined, wanted: Kind): number => {
    const free = columns.filter((column) => column !== taken)
    if (free.length === 0) throw new InputError('the table has one column; it needs a time and a value')
    if (kinds[free[0]] !== 'text' && (option === 'time' || kinds[free[0]] !== 'date')) return free[0]
    const fitting = free.filter((column) => kinds[column] === wanted)
    if (fitting.length === 1) return fitting[0]
    const others = free.filter((column) => kinds[column] !== 'text').map((column) => heads[column])
    throw new InputError(
      `the column ${quoted(heads[free[0]])} holds no ${option}s; to choose ${others.length > 0 ? `from ${listed(others)}` : 'another'}, ${advice(option, ['COLUMN'])}`,
    )
  }
  const value = options.value === undefined ? undefined : columnNamed(table, options.value)
  const time =
    options.time === undefined ? byDefault('time', value, 'date') : columnNamed(table, options.time)
  return [time, value ?? byDefault('value', time, 'number')]
}

/** A row that is longer than the header, or shorter where spaces part it, has its cells in the wrong columns. */
function checkWidth({ heads, source, kinds }: Table, cells: string[], line: number): void {
  const isLong = cells.length > heads.length && cells.slice(heads.length).some(isFigure)
  const isShort = source.isSpaced && cells.length < heads.length && cells.length > 1
  if (!(isLong || isShort)) return
  if (kinds[0] === 'text' ? !cells.some(isFigure) : !isFigure(cells[0])) return
  const cure = isLong ? 'put quotes around a cell that holds the separator' : 'write NA in an empty cell'
  throw new InputError(`line ${line} has ${cells.length} cells, but the header has ${heads.length}; ${cure}`)
}

/** Visits the rows that pass the filter, and returns the text columns in which they differ. */
function scanChosen(
  table: Table,
  options: ReadOptions,
  visit: (cells: string[], line: number) => void,
): string[] {
  const passes = filterOf(table, options.where)
  const labels = [...table.kinds.keys()].filter((column) => table.kinds[column] === 'text')
  const mixed = new Set<string>()
  let first: string[] | undefined
  let count = 0
  table.scan((cells, line) => {
    checkWidth(table, cells, line)
    if (!passes(cells)) return
    count += table.header.timeColumns?.length ?? 1
    if (count > MAX_DATA_POINTS)
      throw new InputError(
        `the limit for a series is ${MAX_DATA_POINTS / 1e6} million values; pick fewer rows with \`where\``,
      )
    first ??= cells
    for (const column of labels) if (cells[column] !== first[column]) mixed.add(table.heads[column])
    visit(cells, line)
  })
  if (!first) throw noMatch(table, options.where)
  return [...mixed]
}

export function longPoints(table: Table, options: ReadOptions): Points {
  const [time, value] = chosenColumns(table, options)
  const lines: number[] = []
  const times: string[] = []
  const values: string[] = []
  let [strays, firstStray] = [0, '']
  const mixed = scanChosen(table, options, (cells, line) => {
    const [when = '', what = ''] = [cells[time], cells[value]]
    // What starts with a digit and has a value is kept, so that a mistyped time is an error and no footnote.
    if ((/^\d/.test(when) && !isMissing(what)) || isFigure(when)) {
      lines.push(line)
      times.push(when)
      values.push(what)
    } else if (!cells.every(isMissing) && strays++ === 0)
      firstStray = `line ${line}, ${quoted(when || cells.join(' ').trim())}`
  })
  if (lines.length === 0)
    throw new InputError(
      `the column ${quoted(table.heads[time])} holds no dates or numbers; ${advice('time', ['COLUMN'])}`,
    )
  const warnings = strays > 0 ? [`Rows without a time are left out: ${strays}, from ${firstStray}.`] : []
  if (DATE_HEAD.test(table.heads[time]) && times.every((text) => SERIAL_DAY.test(text)))
    warnings.push(
      `Times such as ${times[0]} stay plain numbers; if they are dates, format them so and save again.`,
    )
  return {
    times: { texts: times, lines },
    values: { texts: values, lines },
    timeKind: table.kinds[time] === 'date' ? 'date' : kindOf(times[0]),
    allTimes: (visit) => table.scan((cells) => visit(cells[time] ?? '')),
    mixed,
    warnings,
  }
}

export function widePoints(table: Table, timeColumns: number[], options: ReadOptions): Points {
  const { header, kinds } = table
  const warnings: string[] = []
  const labels = [...kinds.keys()].filter((column) => kinds[column] === 'text')
  let rows: { cells: string[]; line: number }[] = []
  const mixed = scanChosen(table, options, (cells, line) => {
    if (timeColumns.some((column) => isFigure(cells[column]))) rows.push({ cells, line })
  })
  // In a table that was turned on its side, the value names a row.
  const named = rows.filter(({ cells }) => labels.some((column) => cells[column] === options.value))
  if (named.length > 0) rows = named
  else if (options.value !== undefined)
    warnings.push(`The times are the column heads, so the value ${quoted(options.value)} has no effect.`)
  const parts = rows.filter(({ cells }) => !labels.some((column) => TOTAL.test(cells[column])))
  if (parts.length > 0 && parts.length < rows.length) {
    warnings.push(`Rows of totals are left out: ${rows.length - parts.length}.`)
    rows = parts
  }

  const times: Cells = { texts: [], lines: [] }
  const values: Cells = { texts: [], lines: [] }
  for (const { cells, line } of rows)
    for (const column of timeColumns) {
      times.texts.push(header.cells[column])
      times.lines.push(header.line)
      values.texts.push(cells[column] ?? '')
      values.lines.push(line)
    }
  const timeKind = kindOf(header.cells[timeColumns[0]])
  return { times, values, timeKind, allTimes: (visit) => header.cells.some(visit), mixed, warnings }
}
