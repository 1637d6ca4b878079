import type { Solution } from '../../solver/solution'

/** A copy with only the given rows, in every array that a series has. */
export function selectRows(solution: Solution, rows: readonly number[]): Solution {
  const width = (values: Float64Array): number => values.length / solution.t.length
  const select = (values: Float64Array): Float64Array => {
    const columns = width(values)
    const selected = new Float64Array(rows.length * columns || 0)
    for (let i = 0; i < rows.length; i++)
      for (let j = 0; j < columns; j++) selected[i * columns + j] = values[rows[i] * columns + j]
    return selected
  }
  const series = solution.series.map(({ values, exact, sd, samples, ...rest }) => ({
    ...rest,
    values: select(values),
    ...(exact && { exact: select(exact) }),
    ...(sd && { sd: select(sd) }),
    ...(samples && { samples: samples.map(select) }),
  }))
  return { ...solution, t: select(solution.t), series }
}

/** The whole numbers from `start` up to, but without, `end`. */
export function rowRange(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i)
}

/** The rows between two times, and one more on each side so that a curve reaches the chart's edges. */
export function rowsBetween(t: Float64Array, from: number, to: number): { start: number; end: number } {
  const first = t.findIndex((time) => time >= from)
  const last = t.findLastIndex((time) => time <= to)
  return { start: Math.max(0, (first < 0 ? t.length : first) - 1), end: Math.min(t.length, last + 2) }
}
