import type { Solution } from '../solution'
import { coordinates, pointCount } from './points'
import { printable } from './text'

const CELLS_PER_CHUNK = 8192

/** A spreadsheet reads a cell that starts with = + - or @ as a formula, unless an apostrophe comes first. */
function textCell(written: string): string {
  const text = printable(written.replace(/\r\n?/g, '\n'))
  const inert = /^(\s*[=+\-@]|\t)/.test(text) ? `'${text}` : text
  return /[",;\t\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell)).join(',')}\n`
}

export function tableCsv(heads: string[], rows: (string | number)[][]): string {
  return csvLine(heads) + rows.map(csvLine).join('')
}

/** A row for each time and place, in chunks of whole lines. Every number reads back as the same double. */
export function* solutionCsv(solution: Pick<Solution, 't' | 'x' | 'y' | 'series'>): Iterable<string> {
  const { series } = solution
  const axes = coordinates(solution)
  const heads: string[] = axes.map(({ name }) => name)
  const columns: Float64Array[] = []
  const names = new Set(series.map(({ name }) => name))
  for (const { name, values, exact, sd } of series) {
    heads.push(name)
    columns.push(values)
    for (const [suffix, column] of Object.entries({ exact, sd })) {
      if (!column) continue
      let head = `${name}_${suffix}`
      while (names.has(head)) head += '_'
      heads.push(head)
      columns.push(column)
    }
  }
  yield csvLine(heads)

  const rows = pointCount(solution)
  const rowsPerChunk = Math.ceil(CELLS_PER_CHUNK / heads.length)
  for (let first = 0; first < rows; first += rowsPerChunk) {
    const end = Math.min(first + rowsPerChunk, rows)
    let chunk = ''
    for (let row = first; row < end; row++) {
      chunk += axes[0].at(row)
      for (let k = 1; k < axes.length; k++) chunk += `,${axes[k].at(row)}`
      for (const column of columns) chunk += `,${column[row]}`
      chunk += '\n'
    }
    yield chunk
  }
}
