import { distance } from 'fastest-levenshtein'
import { InputError } from '../../errors'
import { MAX_DATA_BYTES, MAX_DATA_COLUMNS, MAX_DATA_ROW_LENGTH } from '../../limits'
import type { ReadOptions } from './options'

const LONGEST_QUOTE = 60
const LONGEST_LIST = 12

export function quoted(text: string): string {
  const line = text.slice(0, LONGEST_QUOTE).replace(/\p{Cc}/gu, ' ')
  return `"${line}${text.length > LONGEST_QUOTE ? '…' : ''}"`
}

export function listed(texts: readonly string[]): string {
  const more = texts.length > LONGEST_LIST ? ` and ${texts.length - LONGEST_LIST} more` : ''
  return texts.slice(0, LONGEST_LIST).map(quoted).join(', ') + more
}

/** How to give an option, in words that fit a `data` line, a flag and a picker alike. */
export function advice(option: keyof ReadOptions, values: readonly string[] = []): string {
  return `set the ${option} option${values.length > 0 ? ` to ${values.join(' or ')}` : ''}`
}

/** A message with its advice spelled for `leffler data`. */
export function withFlags(message: string): string {
  return message.replace(/set the (\w+) option/, 'set --$1')
}

/** With the full-width digits and signs of East Asian keyboards in their plain forms. */
export function narrowed(text: string): string {
  return text.replace(/[！-～]/g, (character) => character.normalize('NFKC'))
}

/** A name without what people type in different ways: case, accents, spacing and the shape of an apostrophe. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’`]/g, "'")
    .replace(/[\s_]+/g, ' ')
    .trim()
    .toLowerCase()
}

/** The end of a message on a name that is not there: the nearest names, or else those that there are. */
export function suggestion(sought: string, names: readonly string[]): string {
  const target = folded(sought.slice(0, LONGEST_QUOTE))
  const near = names
    .map((name) => {
      const plain = folded(name.slice(0, LONGEST_QUOTE))
      const isPart = plain.includes(target) || (plain.length > 2 && target.includes(plain))
      const edits = distance(target, plain) / Math.max(target.length, plain.length, 1)
      return { name, gap: isPart ? edits / 10 : edits }
    })
    .filter(({ gap }) => gap <= 0.5)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 3)
  if (near.length > 0) return `did you mean ${near.map(({ name }) => quoted(name)).join(' or ')}?`
  return `the file has ${listed(names) || 'none'}`
}

/** The position of a column or a sheet: by its exact name, or else by the only name that is nearly it. */
export function indexOfName(sought: string, names: readonly string[], what: string): number {
  if (names.includes(sought)) return names.indexOf(sought)
  const plain = names.map(folded)
  const index = plain.indexOf(folded(sought))
  if (index >= 0 && index === plain.lastIndexOf(folded(sought))) return index
  throw new InputError(`there is no ${what} ${quoted(sought)}; ${suggestion(sought, names)}`)
}

/** The line is worked out only for the message. */
export function checkRowLength(characters: number, line: () => number): void {
  if (characters <= MAX_DATA_ROW_LENGTH) return
  throw new InputError(
    `line ${line()} is too long: the limit for a row is ${MAX_DATA_ROW_LENGTH.toLocaleString('en')} characters`,
  )
}

export function checkColumnCount(columns: number, line: number): void {
  if (columns <= MAX_DATA_COLUMNS) return
  throw new InputError(
    `line ${line} has ${columns} cells, and the limit for a table is ${MAX_DATA_COLUMNS.toLocaleString('en')} columns`,
  )
}

export function checkDataSize(bytes: number, subject = 'the file has'): void {
  if (bytes <= MAX_DATA_BYTES) return
  throw new InputError(
    `${subject} ${Math.ceil(bytes / 1e6)} MB, and the limit for data is ${MAX_DATA_BYTES / 1e6} MB; save just the rows and columns that you need`,
  )
}
