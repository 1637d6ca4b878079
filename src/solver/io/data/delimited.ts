import { InputError } from '../../errors'
import { MAX_DATA_ROW_LENGTH } from '../../limits'
import { decodeText } from '../text'
import { isFigure } from './kinds'
import { advice, checkRowLength, quoted } from './messages'
import { lineEnd, separated } from './separated'
import { isComment, sampleOf, type Source } from './source'

const SAMPLE_CHARACTERS = 100_000
const WORDS = /"[^"]*"|\S+(?: \d\d?:\d\d\S*(?: [AP]M\b)?)?/g

function decoded(bytes: Uint8Array, encoding: string | undefined): string {
  if (encoding === undefined) {
    const isUtf32 = bytes[0] === 0xff && bytes[1] === 0xfe && bytes[2] === 0 && bytes[3] === 0
    if (isUtf32) throw new InputError('the file is in UTF-32; save it as UTF-8')
    return decodeText(bytes)
  }
  try {
    const decoder = new TextDecoder(encoding.replace(/^latin-/i, 'latin'), { fatal: true })
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `unknown encoding ${quoted(encoding)}; some known ones are utf-8, utf-16le, windows-1252, windows-1251 and shift_jis`
        : `the file is not in the encoding ${quoted(encoding)}`,
    )
  }
}

/** Jumps a whole limit at a time, so a row that is too long shows at once wherever it is. */
function checkLineLengths(text: string): void {
  for (let start = 0; start + MAX_DATA_ROW_LENGTH < text.length;) {
    const next = text.lastIndexOf('\n', start + MAX_DATA_ROW_LENGTH) + 1
    if (next <= start) checkRowLength(Infinity, () => countLines(text.slice(0, start), 0) + 1)
    start = next
  }
}

function countLines(text: string, shortest: number): number {
  let count = 0
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = lineEnd(text, start)
    if (end - start >= shortest) count++
  }
  return count
}

function words(line: string): string[] {
  return (line.match(WORDS) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'))
}

/** Aligned columns lie two or more spaces apart, so their cells may hold single spaces. */
function alignedCells(line: string): string[] {
  const cells = line.trim().split(/\s{2,}/)
  return cells.length > 1 ? cells.map((cell) => cell.replace(/^"(.*)"$/, '$1')) : words(line)
}

function spaced(text: string, split: (line: string) => string[]): Source {
  const scan: Source['scan'] = (visit) => {
    for (let start = 0, line = 1; start < text.length; line++) {
      const end = text.indexOf('\n', start) + 1 || text.length
      if (visit(split(text.slice(start, end)), line)) return
      start = end
    }
  }
  return { scan, isSpaced: true }
}

/** The right separator leaves the most characters in cells that are whole numbers or dates. */
function merit(source: Source): number {
  let characters = 0
  for (const { cells } of sampleOf(source)) {
    if (cells.length < 2 || isComment(cells)) continue
    // A comma at the end of a cell is a separator that was missed.
    for (const cell of cells) if (isFigure(cell) && !cell.endsWith(',')) characters += cell.length
  }
  return characters
}

function sourceOf(text: string): Source {
  const declared = /^"?sep=([^\r\n"])[^\n]*/i.exec(text)
  if (declared) return separated(text.slice(declared[0].length), declared[1])

  // A wide table's header alone may fill the sample.
  const start = text.slice(0, lineEnd(text, lineEnd(text, SAMPLE_CHARACTERS) + 1))
  const readers: ((part: string, isTrial?: boolean) => Source)[] = [
    ...['\t', ';', '|', ','].map(
      (mark) => (part: string, isTrial?: boolean) => separated(part, mark, isTrial),
    ),
    ...[alignedCells, words].map((split) => (part: string) => spaced(part, split)),
  ]
  // Spaces also part the words of titles and dates, so they must win clearly.
  const merits = readers.map((reader) => {
    const trial = reader(start, true)
    return merit(trial) * (trial.isSpaced ? 0.9 : 1)
  })
  return readers[merits.indexOf(Math.max(...merits))](text)
}

/** The rows of a text file, whatever parts its cells. */
export function textSource(bytes: Uint8Array, encoding: string | undefined): Source {
  let text = decoded(bytes, encoding).replace(/^\uFEFF+/, '')
  if (text.slice(0, SAMPLE_CHARACTERS).includes('\0'))
    throw new InputError(`the file is not text or an .xlsx workbook; if it is text, ${advice('encoding')}`)
  // A return before a line feed goes when cells are trimmed, which saves a copy of the text.
  if (text.includes('\r') && /\r(?!\r?\n)/.test(text)) text = text.replace(/\r{1,2}\n|\r/g, '\n')
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  checkLineLengths(text)
  return { ...sourceOf(text), lineCount: () => countLines(text, '0,0'.length) }
}
