import type { Span } from '../../../solver/errors'
import type { ReadOptions, TablePreview } from '../../../solver/io/data'

/** A name for a series that the text does not use yet. */
export function freeName(text: string): string {
  const used = new Set(text.match(/[\p{L}\p{N}_]+/gu))
  let name = 'obs'
  for (let count = 2; used.has(name); count++) name = `obs${count}`
  return name
}

/** The first column of dates, or else of numbers, and the first other column of numbers. */
export function likelyColumns({ heads, kinds, layout }: TablePreview): ReadOptions {
  if (layout === 'wide') return {}
  const time = kinds.includes('date') ? kinds.indexOf('date') : kinds.indexOf('number')
  const value = kinds.findIndex((kind, column) => kind === 'number' && column !== time)
  return time < 0 || value < 0 ? {} : { time: heads[time], value: heads[value] }
}

/** The text without the lines on which these statements stand. */
export function withoutLines(text: string, statements: { span: Span }[]): string {
  let offset = 0
  const lines = text.split(/(?<=\n)/).filter((line) => {
    const [start, end] = [offset, (offset += line.length)]
    return !statements.some(({ span }) => span.from < end && span.to > start)
  })
  return lines.join('')
}
