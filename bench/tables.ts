export interface Table {
  title: string
  head: string[]
  rows: (string | number)[][]
  note?: string
}

/** Markdown, padded so that it also reads well in a terminal. */
export function markdownOf({ title, head, rows, note }: Table): string {
  const cells = [head, ...rows].map((row) => row.map(String))
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)))
  const lines = cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
  return [`## ${title}`, '', ...lines, '', ...(note ? [note, ''] : [])].join('\n')
}

const rounded = (value: number): number => Number(value.toPrecision(3))

export const duration = (seconds: number): string =>
  seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`

export const factor = (ratio: number): string => `${rounded(ratio)}×`

export const megabytes = (bytes: number): string => `${rounded(bytes / 1e6)} MB`

export function errorText(error: number): string {
  if (!Number.isFinite(error)) return 'diverges'
  return error === 0 ? '0' : error.toExponential(1)
}
