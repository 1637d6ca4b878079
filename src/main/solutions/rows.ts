import { coordinates } from '../../solver/io/points'
import type { Series, Solution } from '../../solver/solution'

/** Every array that a series has. */
export function columnsOf({ values, exact, sd, samples = [] }: Series): Float64Array[] {
  return [values, exact, sd, ...samples].filter((column) => column !== undefined)
}

/** The series, with every array that they have passed through `select`. */
export function mapColumns(series: Series[], select: (values: Float64Array) => Float64Array): Series[] {
  return series.map(({ values, exact, sd, samples, ...rest }) => ({
    ...rest,
    values: select(values),
    ...(exact && { exact: select(exact) }),
    ...(sd && { sd: select(sd) }),
    ...(samples && { samples: samples.map(select) }),
  }))
}

/** A copy with only the given rows. A field's rows are its points, and each gets its own t, x and y. */
export function selectRows(solution: Solution, rows: readonly number[]): Solution {
  const column = (at: (row: number) => number): Float64Array =>
    new Float64Array(rows.length).map((_, k) => at(rows[k]))
  return {
    ...solution,
    ...Object.fromEntries(coordinates(solution).map(({ name, at }) => [name, column(at)])),
    series: mapColumns(solution.series, (values) => column((row) => values[row])),
  }
}

/** The whole numbers from `start` up to, but without, `end`. */
export function rowRange(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i)
}

/** How many of the ascending times pass a test that only the earlier ones pass. */
function countEarly(t: Float64Array, isEarly: (time: number) => boolean): number {
  let [low, high] = [0, t.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isEarly(t[middle])) low = middle + 1
    else high = middle
  }
  return low
}

/** The rows between two times, and one more on each side so that a curve reaches the chart's edges. */
export function rowsBetween(t: Float64Array, from: number, to: number): { start: number; end: number } {
  return {
    start: Math.max(0, countEarly(t, (time) => time < from) - 1),
    end: Math.min(t.length, countEarly(t, (time) => time <= to) + 1),
  }
}
