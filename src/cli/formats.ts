import { tableCsv } from '../solver/io/csv'
import { oneLine } from '../solver/io/sheet'
import type { Format } from './options'

const NUMBERS_PER_CHUNK = 8192

type Nested = Float64Array | Nested[]

/** Lists within lists, of the lengths in `shape`. The innermost share the memory of `values`. */
export function nested(values: Float64Array, [length, ...inner]: number[]): Nested {
  if (inner.length === 0) return values
  const size = values.length / length
  return Array.from({ length }, (_, i) => nested(values.subarray(i * size, (i + 1) * size), inner))
}

/** JSON lets DEL and the C1 controls stand as they are, and some terminals obey them. */
function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(/\p{Cc}/gu, (code) => `\\u00${code.charCodeAt(0).toString(16)}`)
}

function* jsonValue(value: unknown): Iterable<string> {
  if (value instanceof Float64Array) {
    yield '['
    for (let first = 0; first < value.length; first += NUMBERS_PER_CHUNK) {
      const numbers = JSON.stringify(Array.from(value.subarray(first, first + NUMBERS_PER_CHUNK)))
      yield (first > 0 ? ',' : '') + numbers.slice(1, -1)
    }
    yield ']'
  } else if (typeof value === 'object' && value !== null) {
    const isList = Array.isArray(value)
    const entries = Object.entries(value).filter(([, entry]) => isList || entry !== undefined)
    yield isList ? '[' : '{'
    for (const [index, [key, entry]] of entries.entries()) {
      yield (index > 0 ? ',' : '') + (isList ? '' : `${jsonText(key)}:`)
      yield* jsonValue(entry)
    }
    yield isList ? ']' : '}'
  } else yield jsonText(value ?? null)
}

/** One line of JSON, in chunks: a long run would not fit in one string. What is not finite becomes null. */
export function* jsonChunks(value: unknown): Iterable<string> {
  let chunk = ''
  for (const piece of jsonValue(value)) {
    chunk += piece
    if (chunk.length < NUMBERS_PER_CHUNK) continue
    yield chunk
    chunk = ''
  }
  yield `${chunk}\n`
}

export function textTable(cells: string[][]): string {
  const rows = cells.map((row) => row.map((cell) => (/\p{Cc}/u.test(cell) ? oneLine(cell) : cell)))
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
  )
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '))
  return lines.map((line) => `${line.trimEnd()}\n`).join('')
}

/** JSON holds the whole records; a table holds the given columns. */
export function listChunks<Key extends string>(
  records: readonly Record<Key, string>[],
  columns: Key[],
  format?: Format,
): Iterable<string> {
  if (format === 'json') return jsonChunks(records)
  const rows = records.map((record) => columns.map((column) => record[column]))
  return [
    format === 'csv'
      ? tableCsv(columns, rows)
      : textTable([columns.map((head) => head.toUpperCase()), ...rows]),
  ]
}
