import { InputError } from '../../errors'
import { CENTURY_PIVOT, type DateOrder, DAY, isoText, midnightOf, type Stamp, stampOf } from './date-spelling'
import { advice, quoted } from './messages'
import { DATE_ORDERS, type ReadOptions } from './options'
import type { Cells, Witnesses } from './source'

const UNITS = { hours: DAY / 24, days: DAY, weeks: 7 * DAY, years: 365.25 * DAY }
const ORDER_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' }

function fits(stamp: Stamp, order: DateOrder): boolean {
  if (order === 'ymd' && typeof stamp.day !== 'number' && !stamp.shortYear) return false
  return !Number.isNaN(midnightOf(stamp, order))
}

function extent(times: number[]): number {
  return times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b))
}

function orderOf(stamps: Stamp[], { texts, lines }: Cells, witnesses: Witnesses): DateOrder {
  if (stamps.every(({ day }) => typeof day === 'number')) return 'ymd'
  let orders: DateOrder[] = [...DATE_ORDERS]
  const narrow = (stamp: Stamp | undefined): boolean => {
    const left = stamp ? orders.filter((order) => fits(stamp, order)) : []
    if (left.length > 0) orders = left
    return orders.length === 1
  }
  if (stamps.some(narrow)) return orders[0]
  // Nearly every 22.01.20 is also a day of 2022. That is a rival only if it draws the dates closer together.
  const extents = orders.map((order) => extent(stamps.map((stamp) => midnightOf(stamp, order))))
  orders = orders.filter((order, k) => order !== 'ymd' || extents.slice(0, k).every((e) => extents[k] < e))
  if (orders.length > 1) witnesses((text) => narrow(stampOf(text)))
  const readings = (stamp: Stamp): number[] => orders.map((order) => midnightOf(stamp, order))
  const k = stamps.findIndex((stamp) => orders.length > 1 && extent(readings(stamp)) > 0)
  if (k < 0) return orders[0]
  throw new InputError(
    `line ${lines[k]}: the date ${quoted(texts[k])} may be ${readings(stamps[k]).map(isoText).join(' or ')}, and no other date shows which; ${advice('dates', orders)}`,
  )
}

function originStamp(origin: string): Stamp {
  const stamp = stampOf(origin.trim())
  if (stamp && Number.isFinite(stamp.day)) return stamp
  throw new InputError(`the origin ${quoted(origin)} is not a date; write it like 2020-03-01`)
}

/** Dates as times since the origin. Dates with a time zone are put on the clock of the earliest. */
export function readDates(
  stamps: Stamp[],
  cells: Cells,
  options: ReadOptions,
  witnesses: Witnesses,
): { t: number[]; origin: string; warnings: string[] } {
  const order = options.dates ?? orderOf(stamps, cells, witnesses)
  const local = stamps.map((stamp, k) => {
    if (fits(stamp, order)) return midnightOf(stamp, order) + stamp.clock
    const how = typeof stamp.day === 'number' ? '' : ` in the order ${ORDER_NAMES[order]}`
    throw new InputError(`line ${cells.lines[k]}: there is no date ${quoted(cells.texts[k])}${how}`)
  })
  const earliest = local.reduce((best, time, k) => (time < local[best] ? k : best), 0)
  const zone = stamps[earliest].offset ?? 0
  // Midnights stand for whole days, which summer time does not shorten.
  const areDays = stamps.every(({ clock }) => clock === 0)
  const shift = ({ offset }: Stamp): number => zone - (offset ?? zone)
  const times = areDays ? local : local.map((time, k) => time + shift(stamps[k]))
  const given = options.origin === undefined ? undefined : originStamp(options.origin)
  const origin = given
    ? midnightOf(given, 'ymd') + given.clock + shift(given)
    : times.reduce((a, b) => Math.min(a, b))

  const doubtful = stamps.findIndex(({ shortYear }, k) => shortYear && local[k] >= Date.UTC(2040, 0))
  const warnings = []
  if (doubtful >= 0) {
    warnings.push(
      `${quoted(cells.texts[doubtful])} on line ${cells.lines[doubtful]} is read as ${isoText(local[doubtful])}: two-digit years below ${CENTURY_PIVOT} count from 2000.`,
    )
  }
  const unit = UNITS[options.unit ?? 'days']
  return { t: times.map((time) => (time - origin) / unit), origin: isoText(origin), warnings }
}
