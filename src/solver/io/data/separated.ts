import { InputError } from '../../errors'
import { checkRowLength } from './messages'
import { cellText, type Source } from './source'

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end < 0 ? text.length : end
}

/** The quotation mark that closes the one at `open`, or -1. Inside a cell the mark is doubled. */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1)
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2)
  return close
}

function afterSpaces(text: string, from: number, delimiter: string): number {
  let at = from
  while (text[at] !== delimiter && (text[at] === ' ' || text[at] === '\t' || text[at] === '\r')) at++
  return at
}

/** The cells of one row; undefined if a quoted cell goes on past its end. Any other stray quote is plain text. */
function cellsOf(row: string, delimiter: string, mayGoOn: boolean): string[] | undefined {
  const cells: string[] = []
  for (let at = 0; at <= row.length;) {
    const open = afterSpaces(row, at, delimiter)
    if (row[open] === '"') {
      const close = closingQuote(row, open)
      if (close < 0 && mayGoOn) return undefined
      const end = afterSpaces(row, close + 1, delimiter)
      if (close >= 0 && (end === row.length || row[end] === delimiter)) {
        cells.push(cellText(row.slice(open + 1, close).replaceAll('""', '"')))
        at = end + 1
        continue
      }
    }
    const next = row.indexOf(delimiter, at)
    const end = next < 0 ? row.length : next
    cells.push(row.slice(at, end).trim())
    at = end + 1
  }
  return cells
}

/** Where a row ends whose quoted cells hold line breaks; -1 if one of them is not closed as it should be. */
function brokenRowEnd(text: string, start: number, delimiter: string): number {
  let at = start
  for (let isCellStart = true; at < text.length && text[at] !== '\n';) {
    if (isCellStart) at = afterSpaces(text, at, delimiter)
    if (isCellStart && text[at] === '"') {
      const close = closingQuote(text, at)
      at = afterSpaces(text, close + 1, delimiter)
      if (close < 0 || ![delimiter, '\n', undefined].includes(text[at])) return -1
      isCellStart = false
    } else if (text[at] !== '\n') isCellStart = text[at++] === delimiter
  }
  return Math.min(at, text.length)
}

/**
 * Rows as RFC 4180 has them, but a quote opens nothing in a comment and may stand after spaces. No search
 * runs past its row, so the time is linear even where the delimiter is a wrong guess, as in a trial.
 */
export function separated(text: string, delimiter: string, isTrial = false): Source {
  const scan: Source['scan'] = (visit) => {
    for (let start = 0, line = 1; start < text.length; line++) {
      let end = lineEnd(text, start)
      let row = text.slice(start, end)
      let cells = cellsOf(row, delimiter, !isTrial && row[0] !== '#')
      const first = line
      if (!cells) {
        end = brokenRowEnd(text, start, delimiter)
        if (end < 0) throw new InputError(`line ${line}: a quotation mark opens a cell and does not close it`)
        checkRowLength(end - start, () => first)
        row = text.slice(start, end)
        cells = cellsOf(row, delimiter, false) ?? []
        line += row.split('\n').length - 1
      }
      if (visit(cells, first)) return
      start = end + 1
    }
  }
  return { scan, decimal: delimiter === ',' ? 'point' : undefined }
}
