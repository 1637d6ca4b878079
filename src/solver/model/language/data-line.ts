/** How a `data` line is read and written. */
import { DATE_ORDERS, DECIMAL_MARKS, type ReadOptions, TIME_UNITS } from '../../io/data/options'
import { readChoice } from './choices'
import type { Cursor } from './cursor'
import { fail } from './report'
import type { StatementBody } from './syntax'
import { DATA_WORDS } from './words'

const OPTIONS = DATA_WORDS.map(({ name }) => name)
const CLOSED_QUOTE = /^(?:"((?:[^"]|"")*)"|[“„](.*)[”“])$/su
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z?)?$/

/** Text in quotes, or else all that is written up to the next space or "=". */
function readText(cursor: Cursor, wanted: string): string {
  const first = cursor.peek()
  if (!first || first.text === '=') return cursor.unexpected(wanted)
  cursor.position++
  if (first.kind === 'text') {
    const match = CLOSED_QUOTE.exec(first.text) ?? fail(first, 'this quote is never closed')
    return match.at(1)?.replaceAll('""', '"') ?? match[2]
  }
  while (cursor.touches && !cursor.sees('=')) cursor.position++
  return cursor.written(cursor.since(first))
}

function readOrigin(cursor: Cursor): string {
  const start = cursor.peek() ?? cursor.previous
  const text = readText(cursor, 'a date')
  const day = text.slice(0, 10)
  if (ISO_DATE.test(text) && new Date(day).toJSON()?.startsWith(day)) return text
  return fail(cursor.since(start), `"${text}" is not a date written as year-month-day, such as 2020-03-01`)
}

function readFilters(cursor: Cursor): NonNullable<ReadOptions['where']> {
  const filters = []
  do {
    const column = readText(cursor, 'the name of a column')
    if (!cursor.accept('=', '==')) cursor.unexpected('"=" (a column name with spaces goes in quotes)')
    filters.push({ column, text: readText(cursor, 'the text to match') })
  } while (cursor.accept('and'))
  return filters
}

export function readData(cursor: Cursor): StatementBody {
  const name = cursor.name('the name of the series')
  cursor.expect('=')
  if (cursor.peek()?.kind !== 'text') cursor.unexpected('the name of a file in quotes')
  const file = readText(cursor, 'a file')
  if (!file.trim()) fail(cursor.previous, 'the name of the file is empty')
  const options: ReadOptions = {}
  while (cursor.peek()) {
    const key = readChoice(cursor, OPTIONS, ' (text with spaces goes in quotes)')
    if (key === 'where') options.where = [...(options.where ?? []), ...readFilters(cursor)]
    else if (key in options) fail(cursor.previous, `"${key}" is given twice`)
    else if (key === 'unit') options.unit = readChoice(cursor, TIME_UNITS)
    else if (key === 'dates') options.dates = readChoice(cursor, DATE_ORDERS)
    else if (key === 'decimal') options.decimal = readChoice(cursor, DECIMAL_MARKS)
    else if (key === 'origin') options.origin = readOrigin(cursor)
    else
      options[key] = readText(
        cursor,
        `the name of ${key === 'time' || key === 'value' ? 'a column' : `the ${key}`}`,
      )
  }
  return { kind: 'data', name, file, options }
}

/** A quote inside is doubled, and a line break becomes a space. */
const quoted = (text: string): string => `"${text.replace(/[\r\n]+/g, ' ').replaceAll('"', '""')}"`

const plainOrQuoted = (text: string): string =>
  /^\w+(-\w+)*$/.test(text) && !['and', 'or', 'in', ...OPTIONS].includes(text) ? text : quoted(text)

export function dataLine(name: string, file: string, options: ReadOptions): string {
  const parts = OPTIONS.flatMap((key) => {
    if (key !== 'where') return options[key] === undefined ? [] : [`${key} ${plainOrQuoted(options[key])}`]
    const filters = (options.where ?? []).map(
      ({ column, text }) => `${plainOrQuoted(column)} = ${quoted(text)}`,
    )
    return filters.length > 0 ? [`where ${filters.join(' and ')}`] : []
  })
  return [`data ${name} = ${quoted(file)}`, ...parts].join(' ')
}
