import { isFigure, kindOf, kindOfColumn } from './kinds'
import { folded } from './messages'
import { isMissing } from './numbers'
import type { ReadOptions } from './options'
import { isComment, type Row } from './source'

export interface Header {
  /** Empty where a column has no name. */
  cells: string[]
  /** The data starts below this line. */
  line: number
  /** In a wide table, the columns whose heads are the times. */
  timeColumns?: number[]
}

const MOST_TITLE_ROWS = 50
const TIME_HEAD = /^(t|time|hour|day|week|month|year)s?\b/i
const YEAR = /^(1[5-9]|2[01])\d\d$/

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length
const columnsWhere = ({ cells }: Row, test: (cell: string) => boolean): number[] =>
  cells.flatMap((cell, column) => (test(cell) ? [column] : []))

/** The columns that a row heads with times: dates, years, or numbers after a word such as "time". */
function timesAcross(row: Row, below: Row[]): number[] | undefined {
  const numbersBelow = (columns: number[]): boolean =>
    columns.some((column) => kindOfColumn(below, column) === 'number') &&
    columns.every((column) => kindOfColumn(below, column) !== 'date')
  const dates = columnsWhere(row, (cell) => kindOf(cell) === 'date')
  const numbers = columnsWhere(row, (cell) => kindOf(cell) === 'number')
  if (dates.length > Math.max(1, numbers.length)) return numbersBelow(dates) ? dates : undefined
  if (numbers.length < 3 || isFigure(row.cells[0]) || isFigure(below[0]?.cells[0])) return undefined
  const areYears = ({ cells }: Row): boolean => numbers.every((column) => YEAR.test(cells[column]))
  const areTimes = TIME_HEAD.test(row.cells[0]) || (areYears(row) && !below.some(areYears))
  return areTimes && numbersBelow(numbers) ? numbers : undefined
}

function wideHeader(rows: Row[]): Header | undefined {
  let fullest = 0
  for (const [k, row] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    if (filled(row) <= fullest) continue
    fullest = filled(row)
    const below = rows.slice(k + 1, k + 20)
    const timeColumns = timesAcross(row, below)
    const isTitle = below.some((other) => filled(other) > fullest + 1)
    if (timeColumns && !isTitle) return { ...row, timeColumns }
  }
  return undefined
}

/** The first row that has a date, or failing dates a number, where most rows have one. */
function firstRecord(rows: Row[], width: number): number {
  const figured = rows.filter(({ cells }) => cells.length > 1 && cells.some(isFigure))
  const kinds = Array.from({ length: width }, (_, column) => kindOfColumn(figured, column))
  const anchor = kinds.indexOf(kinds.includes('date') ? 'date' : 'number')
  const isRecord = ({ cells }: Row): boolean =>
    isFigure(cells[anchor]) || (isMissing(cells[anchor] ?? '') && cells.some(isFigure))
  let fullest = 0
  return rows.findIndex((row, k) => {
    const isUnderHeader = fullest > 1
    fullest = Math.max(fullest, filled(row))
    if (!isRecord(row) || (!isUnderHeader && filled(row) < 2)) return false
    // A line such as "Updated, 2020-03-01" is no record if a fuller header is still to come.
    const next = rows.slice(k + 1, k + 10)
    return !next.some(
      (other, j) =>
        filled(other) > fullest &&
        !other.cells.some(isFigure) &&
        next.slice(j + 1).filter(isRecord).length > j + 1,
    )
  })
}

function uncommented({ cells: [first, ...rest], line }: Row, isSpaced: boolean): Row {
  const head = first.replace(/^[#%/]+\s*/, '')
  return { cells: isSpaced && !head ? rest : [head, ...rest], line }
}

/** Finds the header among titles, comments and units. Without one its cells are empty; without a table there are none. */
export function findHeader(sample: Row[], options: ReadOptions, isSpaced = false): Header {
  const rows = sample.filter(({ cells }) => !isComment(cells))
  const wide = wideHeader(rows)
  if (wide) return wide
  const first = firstRecord(rows, Math.max(0, ...rows.map(({ cells }) => cells.length)))
  if (first < 0) return { cells: [], line: Infinity }

  const record = rows[first]
  const widest = Math.max(...rows.slice(first).map(({ cells }) => (cells.some(isFigure) ? cells.length : 0)))
  const above = sample
    .filter(({ line }) => line < record.line)
    .map((row) => (isComment(row.cells) ? { ...uncommented(row, isSpaced), isComment: true } : row))
    .filter((row) => filled(row) > 1 || (filled(row) > 0 && row.cells.length === 2 && !row.cells[0]))
    .filter((row) => !(isSpaced || 'isComment' in row) || row.cells.length >= record.cells.length)
    // Spaces also part the words of a title.
    .filter((row) => !isSpaced || row.cells.length <= widest)
    .filter((row) => !('isComment' in row) || row.cells.length === record.cells.length)
  const asked = [options.time, options.value].flatMap((name) => (name === undefined ? [] : [folded(name)]))
  const merits = (row: Row): number[] => [
    row.cells.filter((cell) => asked.includes(folded(cell))).length,
    Number(!('isComment' in row)),
    Number(!row.cells.every((cell) => /^([[(].*[\])]|[-=:+]*)$/.test(cell))),
    -Math.abs(filled(row) - record.cells.length),
    Number(!row.cells.some(isFigure)),
  ]
  const outranks = (a: Row, b: Row): boolean => {
    const rival = merits(b)
    return (
      (merits(a)
        .map((merit, k) => merit - rival[k])
        .find((lead) => lead !== 0) ?? 1) > 0
    )
  }
  const best = above.reduce<Row | undefined>(
    (held, row) => (!held || outranks(row, held) ? row : held),
    undefined,
  )
  return { cells: best?.cells ?? Array<string>(widest).fill(''), line: best?.line ?? record.line - 1 }
}
