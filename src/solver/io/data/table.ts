import { InputError } from '../../errors'
import { textSource } from './delimited'
import { findHeader, type Header } from './header'
import { isFigure, type Kind, kindOfColumn } from './kinds'
import { advice, checkColumnCount, checkDataSize, folded, indexOfName, quoted, suggestion } from './messages'
import type { ReadOptions } from './options'
import { isBlank, isComment, type Row, sampleOf, type Source, type Visitor } from './source'
import { workbookSource } from './workbook'

export interface Table {
  source: Source
  header: Header
  /** No two are the same, and none is empty. */
  heads: string[]
  /** By the first rows; undefined where these have no value. */
  kinds: (Kind | undefined)[]
  /** The first rows of data. */
  sample: Row[]
  /** Visits the rows of data. */
  scan(visit: Visitor): void
}

const MOST_SUGGESTED = 20_000

function sourceOf(bytes: Uint8Array, options: ReadOptions): Source {
  checkDataSize(bytes.length)
  const startsWith = (...mark: number[]): boolean => mark.every((byte, k) => bytes[k] === byte)
  if (startsWith(0x50, 0x4b, 3, 4)) return workbookSource(bytes, options)
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError(
      'the file is an old .xls workbook, or has a password; save it as a plain .xlsx or as CSV',
    )
  if (startsWith(0x1f, 0x8b)) throw new InputError('the file is compressed with gzip; unpack it first')
  return textSource(bytes, options.encoding)
}

function distinctHeads(cells: string[]): string[] {
  const taken = new Set<string>()
  return cells.map((cell, column) => {
    let head = cell.replace(/[\s\p{Cc}]+/gu, ' ').trim() || `column ${column + 1}`
    while (taken.has(head)) head += ` (${column + 1})`
    taken.add(head)
    return head
  })
}

export function openTable(bytes: Uint8Array, options: ReadOptions): Table {
  const source = sourceOf(bytes, options)
  const start = sampleOf(source)
  for (const { cells, line } of start) checkColumnCount(cells.length, line)
  const header = findHeader(start, options, source.isSpaced)
  const isData = (cells: string[], line: number): boolean =>
    line > header.line &&
    !isBlank(cells) &&
    !isComment(cells) &&
    !(header.cells.length === cells.length && header.cells.every((head, k) => head === cells[k]))
  const sample = start.filter(({ cells, line }) => isData(cells, line))
  const figured = sample.filter(({ cells }) => cells.some(isFigure))
  return {
    source,
    header,
    heads: distinctHeads(header.cells),
    kinds: header.cells.map((_, column) => kindOfColumn(figured, column)),
    sample,
    scan: (visit) => source.scan((cells, line) => isData(cells, line) && visit(cells, line)),
  }
}

/** A column by its head or, failing that, by its number. */
export function columnNamed({ heads }: Table, name: string): number {
  const isPosition = !heads.includes(name) && /^[1-9]\d*$/.test(name) && Number(name) <= heads.length
  return isPosition ? Number(name) - 1 : indexOfName(name, heads, 'column')
}

function distinctCells(table: Table, column: number): string[] {
  const found = new Set<string>()
  table.scan((cells) => found.add(cells[column] ?? '').size >= MOST_SUGGESTED)
  return [...found]
}

export interface Filter {
  passes(cells: string[]): boolean
  /** Cells met so far that were turned down just for their case or accents. */
  nearMisses: Set<string>
}

const evenlySpaced = (text: string): string => text.trim().replace(/\s+/g, ' ')

/** Spacing never counts. A text that no cell has picks the one value that differs only in case or accents. */
export function filterOf(table: Table, where: ReadOptions['where'] = []): Filter {
  const nearMisses = new Set<string>()
  const tests = where.map(({ column: name, text }) => {
    const column = columnNamed(table, name)
    const plain = folded(text)
    const alike = new Set<string>()
    const known = new Map<string, boolean>()
    const isAlike = (cell: string): boolean => {
      const verdict = known.get(cell) ?? folded(cell) === plain
      if (known.size < MOST_SUGGESTED) known.set(cell, verdict)
      return verdict
    }
    let sought = evenlySpaced(text)
    table.scan(({ [column]: cell = '' }) => isAlike(cell) && alike.add(evenlySpaced(cell)).has(sought))
    if (alike.size === 1) [sought] = alike
    return ({ [column]: cell = '' }: string[]): boolean => {
      if (cell === sought || !isAlike(cell)) return cell === sought
      if (evenlySpaced(cell) === sought) return true
      nearMisses.add(cell)
      return false
    }
  })
  return { passes: (cells) => tests.every((test) => test(cells)), nearMisses }
}

/** Why no row passes a filter. */
export function noMatch(table: Table, where: ReadOptions['where'] = []): InputError {
  for (const { column, text } of where) {
    const values = distinctCells(table, columnNamed(table, column))
    if (values.filter((value) => folded(value) === folded(text)).length === 1) continue
    const mayBeGarbled = /[^ -~]/.test(text) && values.some((value) => /[À-ÿ\uFFFD]/.test(value))
    const hint = mayBeGarbled ? ` (if letters look wrong, ${advice('encoding')})` : ''
    return new InputError(
      `no row has ${quoted(text)} in the column ${quoted(column)}; ${suggestion(text, values)}${hint}`,
    )
  }
  const conditions = where.map(({ column, text }) => `${quoted(text)} in ${quoted(column)}`).join(' and ')
  return new InputError(conditions ? `no row has ${conditions} at once` : 'the table has no rows')
}
