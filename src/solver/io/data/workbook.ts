import { type UnzipFileInfo, unzipSync } from 'fflate'
import { SaxesParser } from 'saxes'
import { InputError } from '../../errors'
import { decodeText } from '../text'
import { DAY, isoText } from './date-spelling'
import { isFigure } from './kinds'
import { advice, checkDataSize, checkRowLength, indexOfName, listed, quoted } from './messages'
import type { ReadOptions } from './options'
import { cellText, type Source } from './source'

type Attributes = Record<string, string | undefined>
interface Handlers {
  open?(name: string, attributes: Attributes): void
  /** Gets the text since the last opening tag. */
  close?(name: string, text: string): void
  isDone?(): boolean
}

const XML_CHUNK = 65_536
const MOST_COLUMNS = 16_384
const DAMAGED = 'the workbook is damaged; open it in a spreadsheet and save it again, or save it as CSV'

function walk(xml: string, { open, close, isDone }: Handlers): void {
  const parser = new SaxesParser({ position: false, xmlns: false })
  const local = (name: string): string => name.slice(name.indexOf(':') + 1)
  let text = ''
  parser.on('error', () => {
    throw new InputError(DAMAGED)
  })
  parser.on('opentag', ({ name, attributes }) => {
    text = ''
    open?.(local(name), attributes)
  })
  parser.on('text', (piece) => (text += piece))
  parser.on('cdata', (piece) => (text += piece))
  parser.on('closetag', ({ name }) => close?.(local(name), text))
  for (let at = 0; at < xml.length && !isDone?.(); at += XML_CHUNK)
    parser.write(xml.slice(at, at + XML_CHUNK))
  if (xml && !isDone?.()) parser.close()
}

function elements(xml: string, sought: string): Attributes[] {
  const found: Attributes[] = []
  walk(xml, { open: (name, attributes) => name === sought && found.push(attributes) })
  return found
}

/** The text of each part, by its path. The sizes are checked before anything is unpacked. */
function unpack(bytes: Uint8Array): (path: string) => string {
  const unzip = (wanted: (file: UnzipFileInfo) => boolean): Uint8Array[] => {
    try {
      return Object.values(unzipSync(bytes, { filter: wanted }))
    } catch {
      throw new InputError(DAMAGED)
    }
  }
  let total = 0
  let parts = 0
  unzip(({ size, originalSize }) => {
    // A damaged directory may claim billions of parts, or far less than a part holds.
    if (++parts > bytes.length || size > 2 * originalSize + 1000) throw new InputError(DAMAGED)
    total += originalSize
    return false
  })
  checkDataSize(total, 'the workbook unpacks to')
  return (path) => decodeText(unzip(({ name }) => name === path)[0] ?? new Uint8Array())
}

/** Whether each cell style shows a date. Formats 14–17, 22, 27–36 and 50–58 are the built-in ones. */
function dateStyles(xml: string): boolean[] {
  const codes = new Map(elements(xml, 'numFmt').map((format) => [format.numFmtId, format.formatCode]))
  const styles: boolean[] = []
  let isCellStyle = false
  walk(xml, {
    open(name, { numFmtId = '0' }) {
      if (name !== 'xf') isCellStyle ||= name === 'cellXfs'
      else if (isCellStyle) {
        const code = codes
          .get(numFmtId)
          ?.slice(0, 255)
          .replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')
        styles.push(code ? /[dy]|mmm/i.test(code) : /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/.test(numFmtId))
      }
    },
    close: (name) => (isCellStyle &&= name !== 'cellXfs'),
  })
  return styles
}

/** A workbook spells what XML cannot hold as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = []
  let current = ''
  let isPhonetic = false
  walk(xml, {
    open: (name) => (isPhonetic ||= name === 'rPh'),
    close(name, text) {
      if (name === 'rPh') isPhonetic = false
      if (name === 't' && !isPhonetic) current += text
      if (name !== 'si') return
      strings.push(unescaped(current))
      current = ''
    },
  })
  return strings
}

/** Serial days count from 1904, or from 1900 with a 29 February that never was. */
function serialDate(serial: number, from1904: boolean): string {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 61 ? 31 : 30)
  return isoText(epoch + Math.round(serial * DAY))
}

function columnOf(reference: string): number {
  let column = 0
  for (let k = 0; reference.charCodeAt(k) > 64; k++) column = column * 26 + reference.charCodeAt(k) - 64
  if (column < 1 || column > MOST_COLUMNS) throw new InputError(DAMAGED)
  return column - 1
}

function sheetScan(xml: string, textOf: (cell: Attributes, content: string) => string): Source['scan'] {
  return (visit) => {
    let cells: string[] = []
    let cell: Attributes = {}
    let [content, line, column, isDone] = ['', 0, -1, false]
    walk(xml, {
      isDone: () => isDone,
      open(name, attributes) {
        if (name === 'row') [cells, line, column] = [[], Math.max(Number(attributes.r) || 0, line + 1), -1]
        if (name !== 'c') return
        cell = attributes
        content = ''
        column = attributes.r ? columnOf(attributes.r) : column + 1
      },
      close(name, text) {
        if (name === 'v' || name === 't') content += text
        else if (name === 'row') isDone ||= visit(cells, line) === true
        else if (name === 'c' && content) {
          while (cells.length < column) cells.push('')
          const written = textOf(cell, content)
          checkRowLength(written.length, () => line)
          cells[column] = cellText(written)
        }
      },
    })
  }
}

function holdsFigures(scan: Source['scan']): boolean {
  let rows = 0
  scan((cells) => cells.filter(isFigure).length > 1 && ++rows > 1)
  return rows > 1
}

/** The rows of a sheet of an .xlsx file: by default the first that holds a table. */
export function workbookSource(bytes: Uint8Array, options: ReadOptions): Source {
  const part = unpack(bytes)
  const book = part('xl/workbook.xml')
  const entries = elements(book, 'sheet')
  if (entries.length === 0)
    throw new InputError(
      'the file is an archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV',
    )
  const sheets = entries.map(({ name = '' }) => name)
  const links = elements(part('xl/_rels/workbook.xml.rels'), 'Relationship')
  const strings = sharedStrings(part('xl/sharedStrings.xml'))
  const isDate = dateStyles(part('xl/styles.xml'))
  const from1904 = elements(book, 'workbookPr').some(
    ({ date1904 }) => date1904 === '1' || date1904 === 'true',
  )

  const textOf = ({ t = 'n', s = '0' }: Attributes, content: string): string => {
    if (t === 's') return strings[Number(content)] ?? ''
    if (t !== 'n') return unescaped(content)
    const value = Number(content)
    if (isDate[Number(s)] && Math.abs(value) < 3e6) return serialDate(value, from1904)
    // A preview should show 0.1 where the file has 0.10000000000000001.
    const shortest = content.length < 16 ? content : String(value)
    return options.decimal === 'comma' ? shortest.replace('.', ',') : shortest
  }
  const scanOf = (index: number): Source['scan'] => {
    const id = Object.entries(entries[index]).find(([key]) => key.endsWith(':id'))?.[1]
    const target = links.find(({ Id }) => Id === id)?.Target ?? ''
    return sheetScan(part(target.startsWith('/') ? target.slice(1) : `xl/${target}`), textOf)
  }

  const isChosen = options.sheet !== undefined || sheets.length === 1
  const index = isChosen
    ? indexOfName(options.sheet ?? sheets[0], sheets, 'sheet')
    : Math.max(
        0,
        entries.findIndex(({ state = 'visible' }, k) => state === 'visible' && holdsFigures(scanOf(k))),
      )
  const warnings = isChosen
    ? []
    : [`Of the sheets ${listed(sheets)}, ${quoted(sheets[index])} is read; for another, ${advice('sheet')}.`]
  return { scan: scanOf(index), decimal: 'point', sheets, warnings }
}
