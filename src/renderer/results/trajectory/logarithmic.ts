import type { Series, Solution } from '../../../solver/solution'
import { formatNumber, symbolOf } from '../../charts/format'
import type { Trajectory } from './figure'

const MOST_NAMES = 6

/**
 * The size below which an unknown of the adaptive solver has no correct digit. Both the estimate and the
 * digits bound its error. A scheme's run has no such floor: its error is what one looks at it for.
 */
function errorFloor({ error, failure }: Solution, { kind, values }: Series): number {
  const { basis, estimate = 0, digits = 0 } = error
  if (basis !== 'self' || kind !== 'unknown' || failure) return 0
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0)
  return digits < 1 ? 0 : Math.min(estimate, largest * 10 ** -digits)
}

/** The values with a gap wherever they have sunk below the floor. Small ones that a series grows from stay. */
function sunkValuesCut(values: Float64Array, floor: number): Float64Array {
  const risen = values.findIndex((value) => Math.abs(value) >= floor)
  const hasSunk = (value: number, row: number): boolean => row > risen && value > 0 && value < floor
  return values.some(hasSunk) ? values.map((value, row) => (hasSunk(value, row) ? NaN : value)) : values
}

/** The solution without the values that a logarithmic axis would magnify, though they are all error. */
export function aboveError(solution: Solution): Solution {
  const series = solution.series.map((one) => ({
    ...one,
    values: sunkValuesCut(one.values, errorFloor(solution, one)),
  }))
  return { ...solution, series }
}

function subjectOf(series: { name: string }[]): string {
  const names = [...new Set(series.map(({ name }) => symbolOf(name)))]
  return names.length > MOST_NAMES ? `${names.length} series` : names.join(', ')
}

/** Says what the logarithmic axes leave out. */
export function logRemarks({ runs, shown, time, logValues }: Trajectory): string[] {
  const wanted = new Set(logValues ? shown : [])
  const series = runs.flatMap(({ solution }) =>
    solution.series
      .filter(({ name }) => wanted.has(name))
      .map((one) => ({ ...one, floor: errorFloor(solution, one) })),
  )
  const sunk = series.filter(({ values, floor }) => sunkValuesCut(values, floor) !== values)
  const signed = series.filter((one) =>
    one.values.some((value) => value <= (sunk.includes(one) ? -one.floor : 0)),
  )
  const floor = formatNumber(Math.max(...sunk.map(({ floor }) => floor)), 1)
  return [
    time.log &&
      runs.some(({ solution }) => solution.t[0] <= 0) &&
      'The logarithmic time axis leaves out t ≤ 0.',
    signed.length > 0 &&
      `The logarithmic axis leaves out the zero and negative values of ${subjectOf(signed)}.`,
    sunk.length > 0 &&
      `Values of ${subjectOf(sunk)} that sink below the solver’s error, about ${floor}, are left out. A tighter tolerance may show more.`,
  ].filter((remark) => typeof remark === 'string')
}
