import { InputError } from '../../errors'
import { type Chosen, chosenRows } from './chosen'
import { isFigure, type Kind, kindOf } from './kinds'
import { advice, listed, quoted } from './messages'
import { isMissing, startsWithDigit } from './numbers'
import type { ReadOptions } from './options'
import type { Witnesses } from './source'
import { columnNamed, type Table } from './table'

/** The cells that make a series, in pairs, still as text. Some values may be missing. */
export interface Points {
  /** Visits the pairs until `visit` returns true, and returns the warnings on those it came to. */
  scan(visit: (time: string, value: string, line: number) => unknown): string[]
  timeKind: Kind | undefined
  /** The line of the times, if they are all on one. */
  timeLine?: number
  /** All the times of the file, whatever the filter. */
  allTimes: Witnesses
  rows: Chosen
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
  const byDefault = (option: 'time' | 'value', taken: number | undefined, wanted: Kind): number => {
    const free = columns.filter((column) => column !== taken)
    if (free.length === 0) throw new InputError('the table has one column; it needs a time and a value')
    if (kinds[free[0]] !== 'text' && (option === 'time' || kinds[free[0]] !== 'date')) return free[0]
    const fitting = free.filter((column) => kinds[column] === wanted)
    if (fitting.length === 1) return fitting[0]
    const others = free.filter((column) => kinds[column] !== 'text').map((column) => heads[column])
    throw new InputError(
      `the column ${quoted(heads[free[0]])} holds no ${option}s; to choose ${others.length > 0 ? `from ${listed(others)}` : 'another'}, ${advice(option)}`,
    )
  }
  const value = options.value === undefined ? undefined : columnNamed(table, options.value)
  const time =
    options.time === undefined ? byDefault('time', value, 'date') : columnNamed(table, options.time)
  return [time, value ?? byDefault('value', time, 'number')]
}

export function longPoints(table: Table, options: ReadOptions): Points {
  const [time, value] = chosenColumns(table, options)
  const rows = chosenRows(table, options.where)
  let firstTime: string | undefined
  const scan: Points['scan'] = (visit) => {
    let [strays, firstStray] = [0, '']
    let areSerial = DATE_HEAD.test(table.heads[time])
    rows.scan((cells, line) => {
      const when = cells[time] ?? ''
      const what = cells[value] ?? ''
      // What starts with a digit and has a value is kept, so that a mistyped time is an error and no footnote.
      if ((startsWithDigit(when) && !isMissing(what)) || isFigure(when)) {
        firstTime ??= when
        areSerial &&= SERIAL_DAY.test(when)
        return visit(when, what, line)
      }
      if (!cells.every(isMissing) && strays++ === 0)
        firstStray = `line ${line}, ${quoted(when || cells.join(' ').trim())}`
      return false
    })
    const warnings = strays > 0 ? [`Rows without a time are left out: ${strays}, from ${firstStray}.`] : []
    if (areSerial)
      warnings.push(
        `Times such as ${firstTime} stay plain numbers; if they are dates, format them so and save again.`,
      )
    return warnings
  }
  scan(() => true)
  if (firstTime === undefined)
    throw new InputError(
      `the column ${quoted(table.heads[time])} holds no dates or numbers; ${advice('time')}`,
    )
  return {
    scan,
    timeKind: table.kinds[time] === 'date' ? 'date' : kindOf(firstTime),
    allTimes: (visit) => table.scan((cells) => visit(cells[time] ?? '')),
    rows,
  }
}

export function widePoints(table: Table, timeColumns: number[], options: ReadOptions): Points {
  const { header, kinds } = table
  const labels = [...kinds.keys()].filter((column) => kinds[column] === 'text')
  const rows = chosenRows(table, options.where)
  const hasFigures = (cells: string[]): boolean => timeColumns.some((column) => isFigure(cells[column]))
  const someRow = (test: (cells: string[]) => boolean): boolean => {
    let isFound = false
    rows.scan((cells) => (isFound = test(cells) && hasFigures(cells)))
    return isFound
  }
  // In a table that was turned on its side, the value names a row.
  const isNamed = (cells: string[]): boolean => labels.some((column) => cells[column] === options.value)
  const byName = options.value !== undefined && someRow(isNamed)
  const isTotal = (cells: string[]): boolean => labels.some((column) => TOTAL.test(cells[column]))
  const hasParts = someRow((cells) => (!byName || isNamed(cells)) && !isTotal(cells))

  const scan: Points['scan'] = (visit) => {
    let totals = 0
    rows.scan((cells, line) => {
      if ((byName && !isNamed(cells)) || !hasFigures(cells)) return false
      if (hasParts && isTotal(cells)) return void totals++
      return timeColumns.some((column) => visit(header.cells[column], cells[column] ?? '', line))
    })
    const warnings = totals > 0 ? [`Rows of totals are left out: ${totals}.`] : []
    if (options.value !== undefined && !byName)
      warnings.unshift(`The times are the column heads, so the value ${quoted(options.value)} has no effect.`)
    return warnings
  }
  return {
    scan,
    timeKind: kindOf(header.cells[timeColumns[0]]),
    timeLine: header.line,
    allTimes: (visit) => header.cells.some(visit),
    rows,
  }
}
