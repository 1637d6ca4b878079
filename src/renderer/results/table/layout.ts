import type { Solution } from '../../../solver/solution'

export const ROW_HEIGHT = 26
export const COLUMN_WIDTH = 148
export const COORDINATE_WIDTH = 100
/** Browsers cap an element's height, so beyond this a pixel of scrolling stands for more than a pixel of rows. */
const TALLEST = 8e6
const DIGITS = 12

/** How tall the scrolled content is, and which rows show at a scroll position. */
export function rowWindow(
  rows: number,
  viewHeight: number,
  scrollTop: number,
): { contentHeight: number; first: number; count: number } {
  const fitting = Math.max(1, Math.floor(viewHeight / ROW_HEIGHT) - 1)
  const hidden = Math.max(0, rows - fitting)
  const travel = Math.min(TALLEST, hidden * ROW_HEIGHT)
  const first = scrollTop >= travel - 1 ? hidden : Math.round((Math.max(0, scrollTop) / travel) * hidden)
  return { contentHeight: viewHeight + travel, first, count: Math.min(fitting + 1, rows - first) }
}

export function coordinateColumns({ t, x, y }: Solution): { head: string; values: Float64Array }[] {
  return Object.entries({ t, x, y }).flatMap(([head, values]) => (values ? [{ head, values }] : []))
}

/** Briefly, so that a field's coordinates leave room for its values. */
export const formatCoordinate = (value: number | undefined): string => value?.toPrecision(6) ?? ''

export function valueColumns({ series }: Solution): { head: string; values: Float64Array }[] {
  const paths = series.flatMap(({ name, samples = [] }) =>
    samples.map((values, k) => ({ head: `${name} path ${k + 1}`, values })),
  )
  const summaries = series.flatMap(({ name, values, exact, sd }) => [
    { head: sd ? `${name} mean` : name, values },
    ...(sd ? [{ head: `${name} sd`, values: sd }] : []),
    ...(exact ? [{ head: `${name} exact`, values: exact }] : []),
  ])
  return [...summaries, ...paths]
}

export function formatCell(value: number | undefined): string {
  if (value === undefined) return ''
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(DIGITS - 1) : value.toPrecision(DIGITS)
}
