import type { ReadOptions } from './options'

/** Gets a row's trimmed cells and its line, counted from 1. It returns true to end the scan. */
export type Visitor = (cells: string[], line: number) => unknown

/** The rows of a file. They are parsed anew for each scan, so that a large file is never held as cells. */
export interface Source {
  scan(visit: Visitor): void
  /** The decimal mark to assume where the numbers do not show it. */
  decimal?: ReadOptions['decimal']
  /** Only spaces part the cells, so an empty cell leaves no trace. */
  isSpaced?: boolean
  /** How many lines hold anything, where that is quick to tell. */
  lineCount?(): number
  sheets?: string[]
  warnings?: string[]
}

export interface Row {
  cells: string[]
  line: number
}

/** Visits the cells of one column, or of the header, with the line of each, until `visit` returns true. */
export type Cells = (visit: (text: string, line: number) => unknown) => void

/** Offers further cells of the file, as evidence of how it spells things, until `visit` returns true. */
export type Witnesses = (visit: (text: string) => boolean) => void

const SAMPLE_ROWS = 300
/** A very wide table is judged by fewer rows. */
const [SAMPLE_CELLS, FEWEST_SAMPLE_ROWS] = [100_000, 20]

/** On one line, as a filter on a `data` line has to be. */
export function cellText(text: string): string {
  return text.replace(/[\r\n]+/g, ' ').trim()
}

export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell === '')
}

export function isComment(cells: string[]): boolean {
  return /^(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/.test(cells[0])
}

/** The first rows that hold anything. Comments are among them, but do not count. */
export function sampleOf(source: Source): Row[] {
  const rows: Row[] = []
  let [count, cellCount] = [0, 0]
  source.scan((cells, line) => {
    if (isBlank(cells)) return false
    rows.push({ cells, line })
    if ((cellCount += cells.length) > SAMPLE_CELLS && count >= FEWEST_SAMPLE_ROWS) return true
    return (!isComment(cells) && ++count >= SAMPLE_ROWS) || rows.length >= 20 * SAMPLE_ROWS
  })
  return rows
}
