export const TIME_UNITS = ['days', 'hours', 'weeks', 'years'] as const
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const
export const DECIMAL_MARKS = ['point', 'comma'] as const

/** How to take a series from a table. Each has a keyword on a `data` line and a flag of `leffler data`. */
export interface ReadOptions {
  /** Column heads; the first two columns by default. */
  time?: string
  value?: string
  /** A row must match all of these. */
  where?: { column: string; text: string }[]
  /** The date at t = 0, in ISO form; the first one by default. */
  origin?: string
  unit?: (typeof TIME_UNITS)[number]
  /** These settle what a file leaves ambiguous. */
  dates?: (typeof DATE_ORDERS)[number]
  decimal?: (typeof DECIMAL_MARKS)[number]
  encoding?: string
  sheet?: string
}
