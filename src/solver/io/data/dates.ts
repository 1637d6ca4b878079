import { InputError } from '../../errors'
import type { DataSeries } from '../../settings'
import { CENTURY_PIVOT, type DateOrder, DAY, isoText, midnightOf, type Stamp, stampOf } from './date-spelling'
import { advice, quoted } from './messages'
import { DATE_ORDERS, type ReadOptions } from './options'
import type { Cells, Witnesses } from './source'

/** Takes the times of a series one by one, and then gives them as numbers in the same order. */
export interface TimeReader {
  add(text: string, line: number): void
  finish(): Omit<DataSeries, 'values'>
}

const UNITS = { hours: DAY / 24, days: DAY, weeks: 7 * DAY, years: 365.25 * DAY }
const ORDER_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' }

function fits(stamp: Stamp, order: DateOrder): boolean {
  if (order === 'ymd' && typeof stamp.day !== 'number' && !stamp.shortYear) return false
  return !Number.isNaN(midnightOf(stamp, order))
}

function extent(times: number[]): number {
  return times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b))
}

function checkedStamp(text: string, line: number): Stamp {
  const stamp = stampOf(text)
  if (stamp) return stamp
  throw new InputError(`line ${line}: ${quoted(text)} is not a date; write it like 2020-03-01`)
}

function orderOf(cells: Cells, witnesses: Witnesses): DateOrder {
  let orders: DateOrder[] = [...DATE_ORDERS]
  const narrow = (stamp: Stamp | undefined): boolean => {
    const left = stamp ? orders.filter((order) => fits(stamp, order)) : []
    if (left.length > 0) orders = left
    return orders.length === 1
  }
  const days = new Map<string, { stamp: Stamp; text: string; line: number }>()
  cells((text, line) => {
    if (days.has(text)) return false
    const stamp = checkedStamp(text, line)
    const key = stamp.clock === 0 ? text : String(stamp.day)
    if (!days.has(key)) days.set(key, { stamp, text, line })
    return narrow(stamp)
  })
  if (orders.length === 1) return orders[0]
  const seen = [...days.values()]
  // Nearly every 22.01.20 is also a day of 2022. That is a rival only if it draws the dates closer together.
  const extents = orders.map((order) => extent(seen.map(({ stamp }) => midnightOf(stamp, order))))
  orders = orders.filter((order, k) => order !== 'ymd' || extents.slice(0, k).every((e) => extents[k] < e))
  if (orders.length > 1) witnesses((text) => narrow(stampOf(text)))
  const readings = (stamp: Stamp): number[] => orders.map((order) => midnightOf(stamp, order))
  const doubtful = seen.find(({ stamp }) => orders.length > 1 && extent(readings(stamp)) > 0)
  if (!doubtful) return orders[0]
  const choices = orders.map((order) => `${order} (${ORDER_NAMES[order]})`)
  throw new InputError(
    `line ${doubtful.line}: the date ${quoted(doubtful.text)} may be ${readings(doubtful.stamp).map(isoText).join(' or ')}, and no other date shows which; ${advice('dates', choices)}`,
  )
}

function originStamp(origin: string): Stamp {
  const stamp = stampOf(origin.trim())
  if (stamp && Number.isFinite(stamp.day)) return stamp
  throw new InputError(`the origin ${quoted(origin)} is not a date; write it like 2020-03-01`)
}

/** Dates as times since the origin. Dates with a time zone are put on the clock of the earliest. */
export function dateReader(cells: Cells, options: ReadOptions, witnesses: Witnesses): TimeReader {
  const given = options.origin === undefined ? undefined : originStamp(options.origin)
  const local: number[] = []
  /** NaN where a date names no zone. */
  const offsets: number[] = []
  const warnings: string[] = []
  let chosenOrder = options.dates
  // Midnights stand for whole days, which summer time does not shorten.
  let areDays = true

  function add(text: string, line: number): void {
    const stamp = checkedStamp(text, line)
    const order = typeof stamp.day === 'number' ? undefined : (chosenOrder ??= orderOf(cells, witnesses))
    if (!fits(stamp, order ?? 'ymd')) {
      const how = order ? ` in the order ${ORDER_NAMES[order]}` : ''
      throw new InputError(`line ${line}: there is no date ${quoted(text)}${how}`)
    }
    const time = midnightOf(stamp, order ?? 'ymd') + stamp.clock
    local.push(time)
    offsets.push(stamp.offset ?? NaN)
    areDays &&= stamp.clock === 0
    if (stamp.shortYear && warnings.length === 0 && time >= Date.UTC(2040, 0))
      warnings.push(
        `${quoted(text)} on line ${line} is read as ${isoText(time)}: two-digit years below ${CENTURY_PIVOT} count from 2000.`,
      )
  }

  function finish(): Omit<DataSeries, 'values'> {
    const zone = offsets[local.reduce((best, time, k) => (time < local[best] ? k : best), 0)] || 0
    const shift = (offset = NaN): number => zone - offset || 0
    if (!areDays) offsets.forEach((offset, k) => (local[k] += shift(offset)))
    const origin = given
      ? midnightOf(given, 'ymd') + given.clock + shift(given.offset)
      : local.reduce((a, b) => Math.min(a, b))
    const unit = UNITS[options.unit ?? 'days']
    local.forEach((time, k) => (local[k] = (time - origin) / unit))
    return { t: local, origin: isoText(origin), warnings }
  }
  return { add, finish }
}
