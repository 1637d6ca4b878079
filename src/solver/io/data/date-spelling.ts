import { folded, narrowed } from './messages'
import type { DATE_ORDERS } from './options'

export type DateOrder = (typeof DATE_ORDERS)[number]

export const DAY = 86_400_000
const MINUTE = 60_000
const LONGEST_DATE = 60
/** Two-digit years from this one on are in the 1900s, as POSIX has it. */
export const CENTURY_PIVOT = 69

/** A date as it is written. All times are in milliseconds. */
export interface Stamp {
  /** Its midnight since 1970, or three numbers whose order is still open. */
  day: number | [number, number, number]
  clock: number
  /** How far its time zone is ahead of UTC. */
  offset?: number
  shortYear?: boolean
}

const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'ru', 'tr', 'sv']
const FILLERS = /^(st|nd|rd|th|er|of|de|del|at|г|(mon|tue|wed|thu|fri|sat|sun)[a-z]*)$/
const CLOCK =
  /(?:[t_]|,? +)(\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(z|utc|gmt)? ?(?:([+-])(\d\d?):?(\d\d)?)?( \d{4})?$/
const PLAIN_ISO = /^[12]\d{3}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{3})?)?Z?$/
let months: Map<string, number> | undefined

function monthNamed(word: string): number | undefined {
  if (!months) {
    months = new Map(Object.entries({ sept: 9, mrz: 3 }))
    for (const language of LANGUAGES.toReversed())
      for (const month of ['short', 'long'] as const)
        for (const day of [undefined, 'numeric'] as const) {
          const format = new Intl.DateTimeFormat(language, { month, day, timeZone: 'UTC' })
          for (let m = 0; m < 12; m++) {
            const name = format.formatToParts(Date.UTC(2001, m, 1)).find(({ type }) => type === 'month')
            if (name) months.set(folded(name.value).replace('.', ''), m + 1)
          }
        }
  }
  return months.get(word)
}

/** NaN if the calendar has no such day. */
function midnight(year: number, month: number, day: number): number {
  const full = year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900)
  const time = Date.UTC(full, month - 1, day)
  return month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(full, month, 1) ? time : NaN
}

export function midnightOf({ day }: Stamp, order: DateOrder): number {
  if (typeof day === 'number') return day
  const [a, b, c] = day
  return order === 'dmy' ? midnight(c, b, a) : order === 'mdy' ? midnight(c, a, b) : midnight(a, b, c)
}

/** Week 1 is the one that holds 4 January, and a week starts on Monday. */
function isoWeek(year: number, week: number, weekday: number): number {
  const fourth = midnight(year, 1, 4)
  const monday = fourth + ((week - 1) * 7 - ((new Date(fourth).getUTCDay() + 6) % 7)) * DAY
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday + (weekday - 1) * DAY : NaN
}

function dayInWords(text: string): Stamp['day'] | undefined {
  const tokens = (folded(text).match(/\d+|\p{L}+/gu) ?? []).filter((token) => !FILLERS.test(token))
  const words = tokens.filter((token) => !/\d/.test(token))
  const digits = tokens.filter((token) => /\d/.test(token))
  if (words.length !== 1 || digits.length === 0 || digits.length > 2) return undefined
  if (digits.some(({ length }) => length === 3 || length > 4)) return undefined
  const [first, second] = digits.map(Number)
  if (digits.length === 1 && digits[0].length < 4) return undefined
  const month = monthNamed(words[0])
  if (!month) return undefined
  if (digits.length === 1) return midnight(first, month, 1)
  return digits[0].length === 4 ? midnight(first, month, second) : midnight(second, month, first)
}

/** R puts an x before a column head that starts with a digit. */
const FORMS: [RegExp, (...parts: number[]) => Stamp['day']][] = [
  [/^x?(\d{4})[-/. 年년] ?(\d\d?)[-/. 月월] ?(\d\d?)[.日일]?$/, midnight],
  [/^x?(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d\d|\d{4})\.?$/, (a, b, c) => [a, b, c]],
  [/^(1[89]\d\d|2[01]\d\d)(\d\d)(\d\d)$/, midnight],
  [/^(\d{4})[- ]?w(\d\d?)(?:-?([1-7]))?$/, (year, week, day) => isoWeek(year, week, day || 1)],
  [/^(\d{4})[-/m](\d\d?)$/, (year, month) => midnight(year, month, 1)],
  [/^(\d\d?)[-/](\d{4})$/, (month, year) => midnight(year, month, 1)],
  [/^(\d{4})[- ]?q([1-4])$/, (year, quarter) => midnight(year, 3 * quarter - 2, 1)],
  [/^q([1-4])[- ](\d{4})$/, (quarter, year) => midnight(year, 3 * quarter - 2, 1)],
]

function dayOf(text: string): Stamp['day'] | undefined {
  for (const [form, day] of FORMS) {
    const parts = form.exec(text)
    if (parts) return day(Number(parts[1]), Number(parts[2]), Number(parts[3]))
  }
  if (!/\p{L}{3}/u.test(text)) return undefined
  const afterWeekday = /^\p{L}+\.?,? (?=\d+[-/.]\d)/u.exec(text)
  return afterWeekday ? dayOf(text.slice(afterWeekday[0].length)) : dayInWords(text)
}

/** Undefined if the text is not spelled as a date; a day of NaN if it is, but does not exist. */
export function stampOf(written: string): Stamp | undefined {
  if (written.length < 6 || written.length > LONGEST_DATE || !/[\d０-９]/.test(written)) return undefined
  // The usual spelling of long files, read several times faster. Date.parse takes 30 February for a day in March.
  const isUtc = written.endsWith('Z')
  const iso = PLAIN_ISO.test(written) ? Date.parse(isUtc ? written : `${written}Z`) : NaN
  if (iso >= 0 && new Date(iso).getUTCDate() === Number(written.slice(8, 10)))
    return { day: iso - (iso % DAY), clock: iso % DAY, offset: isUtc ? 0 : undefined }
  // After a wide gap, a signed number is the next column and no time zone.
  if (/\s\s[+-]\d/.test(written)) return undefined
  const text = narrowed(written)
    .toLowerCase()
    .replace(/[−–‐‑]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(/^'|^="|"$|[\u200e\u200f]/g, '')
  const time = CLOCK.exec(text)
  const date = time ? text.slice(0, time.index) + (time[9] ?? '') : text
  const day = dayOf(date)
  if (day === undefined) return undefined
  const shortYear = !/\d{4}/.test(date)
  if (!time) return { day, clock: 0, shortYear }
  const [, hour, minute = '0', second = '0', half, utc, sign, zoneHours, zoneMinutes = '0'] = time
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour)
  const seconds = Number(second.replace(',', '.'))
  const clock = (hours * 60 + Number(minute)) * MINUTE + seconds * 1000
  const exists = clock <= DAY && Number(minute) < 60 && seconds < 61 && !(Number(zoneHours) > 14)
  const ahead = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * MINUTE
  return { day: exists ? day : NaN, clock, offset: sign ? ahead : utc ? 0 : undefined, shortYear }
}

export function isoText(time: number): string {
  return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '')
}
