import type { Kind } from './kinds'
import type { ReadOptions } from './options'
import { filterOf, openTable } from './table'

export interface TablePreview {
  heads: string[]
  /** The first rows that pass the filter. */
  rows: string[][]
  /** How many rows pass it. */
  rowCount: number
  /** In a wide table the times are the column heads. */
  layout: 'long' | 'wide'
  kinds: Kind[]
  /** The first distinct values of each text column, whatever the filter. */
  choices: Record<string, string[]>
  sheets?: string[]
}

const PREVIEW_ROWS = 50
const MOST_CHOICES = 300

/** A table's cells as they stand. No date or number is interpreted, so an ambiguous one does no harm. */
export function previewTable(bytes: Uint8Array, options: ReadOptions): TablePreview {
  const table = openTable(bytes, options)
  const { heads, source } = table
  const kinds = table.kinds.map((kind) => kind ?? 'number')
  const { passes } = filterOf(table, options.where)
  const labels = kinds.flatMap((kind, column) =>
    kind === 'text' ? [{ column, found: new Set<string>() }] : [],
  )
  const rows: string[][] = []
  let rowCount = 0
  table.scan((cells) => {
    for (const { column, found } of labels)
      if (cells[column] && found.size < MOST_CHOICES) found.add(cells[column])
    if (passes(cells) && rowCount++ < PREVIEW_ROWS) rows.push(heads.map((_, column) => cells[column] ?? ''))
  })
  return {
    heads,
    rows,
    rowCount,
    layout: table.header.timeColumns ? 'wide' : 'long',
    kinds,
    choices: Object.fromEntries(labels.map(({ column, found }) => [heads[column], [...found]])),
    ...(source.sheets && { sheets: source.sheets }),
  }
}
