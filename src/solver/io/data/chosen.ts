import { InputError } from '../../errors'
import { MAX_DATA_POINTS } from '../../limits'
import { isFigure } from './kinds'
import type { ReadOptions } from './options'
import type { Row, Visitor } from './source'
import { type Filter, filterOf, noMatch, type Table } from './table'

/** The rows that pass the filter. */
export interface Chosen {
  scan(visit: Visitor): void
  /** The text columns in which the rows scanned so far differ. */
  mixed: Set<string>
  nearMisses: Filter['nearMisses']
}

const MOST_HELD_CELLS = 500_000

/** A row that is longer than the header, or shorter where spaces part it, has its cells in the wrong columns. */
function checkWidth({ heads, source, kinds }: Table, cells: string[], line: number): void {
  const isLong = cells.length > heads.length && cells.slice(heads.length).some(isFigure)
  const isShort = source.isSpaced && cells.length < heads.length && cells.length > 1
  if (!(isLong || isShort)) return
  if (kinds[0] === 'text' ? !cells.some(isFigure) : !isFigure(cells[0])) return
  const cure = isLong ? 'put quotes around a cell that holds the separator' : 'write NA in an empty cell'
  throw new InputError(`line ${line} has ${cells.length} cells, but the header has ${heads.length}; ${cure}`)
}

function checkRowCount(count: number): void {
  if (count <= MAX_DATA_POINTS) return
  throw new InputError(
    `the limit for a series is ${MAX_DATA_POINTS / 1e6} million rows; filter the rows, or save fewer`,
  )
}

/** The first rows are held, since most scans end among them, and a filter often keeps no others. */
export function chosenRows(table: Table, where: ReadOptions['where'] = []): Chosen {
  if (where.length === 0) checkRowCount((table.source.lineCount?.() ?? 0) - table.header.line)
  const { passes, nearMisses } = filterOf(table, where)
  const labels = [...table.kinds.keys()].filter((column) => table.kinds[column] === 'text')
  const mixed = new Set<string>()
  const held: Row[] = []
  const scanBelow = (last: number, visit: Visitor): void => {
    let count = held.length
    table.scan((cells, line) => {
      if (line <= last) return false
      checkWidth(table, cells, line)
      if (!passes(cells)) return false
      checkRowCount(++count)
      const first = held[0]?.cells ?? cells
      for (const column of labels) if (cells[column] !== first[column]) mixed.add(table.heads[column])
      return visit(cells, line)
    })
  }
  let room = MOST_HELD_CELLS
  scanBelow(0, (cells, line) => {
    held.push({ cells, line })
    return (room -= cells.length + 10) <= 0
  })
  if (held.length === 0) throw noMatch(table, where)
  const scan = (visit: Visitor): void => {
    if (!held.some(({ cells, line }) => visit(cells, line)) && room <= 0)
      scanBelow(held[held.length - 1].line, visit)
  }
  return { scan, mixed, nearMisses }
}
