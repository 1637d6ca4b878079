import { placeCount, type Grid } from '../../../solver/io/points'
import type { Solution } from '../../../solver/solution'
import { formatNumber } from '../../charts/format'
import type { GridAxis, Relief } from '../../charts/relief'
import { bracket, createScale, extentOf } from '../../charts/scale'
import type { Shades } from '../../charts/shades'

/** A field opens at the last time that has this share of its whole range, so that a decay does not open blank. */
const TELLING_SHARE = 0.3

export const timeLabel = (time: number): string => `t = ${formatNumber(time, 4)}`

export function sliceAt(grid: Grid, values: Float64Array, row: number): Float64Array {
  const places = placeCount(grid)
  return values.subarray(row * places, (row + 1) * places)
}

/** The values at any time of the run, by linear interpolation. */
export function sliceBetween(grid: Grid, values: Float64Array, time: number): Float64Array {
  const { before, after, share } = bracket(grid.t, time)
  const [from, to] = [sliceAt(grid, values, before), sliceAt(grid, values, after)]
  return before === after ? from : from.map((value, k) => value + share * (to[k] - value))
}

export function tellingRow(grid: Grid, values: Float64Array): number {
  const spread = (some: Float64Array): number => extentOf([some]).reduce((low, high) => high - low)
  const least = TELLING_SHARE * spread(values)
  const row = grid.t.findLastIndex((_, k) => spread(sliceAt(grid, values, k)) >= least)
  return row > 0 ? row : grid.t.length - 1
}

/** The solution less its exact values, or else less a reference on the same grid, which may end sooner. */
export function errorField(solution: Solution, reference?: Solution): Solution {
  const series = solution.series.flatMap(({ name, kind, values, exact }) => {
    const truth = exact ?? reference?.series.find((other) => other.name === name)?.values
    return truth ? [{ name, kind, values: values.map((value, k) => value - truth[k]) }] : []
  })
  return { ...solution, series }
}

export function gridAxis(title: string, nodes: Float64Array = new Float64Array(1)): GridAxis {
  return { title, nodes, scale: createScale(extentOf([nodes])) }
}

/** A field in one direction over x and t, or one in two at the time of `row`. */
export function reliefOf(grid: Grid, values: Float64Array, row: number, shades: Shades): Relief {
  const { t, x, y } = grid
  const across = gridAxis('x', x)
  if (!y)
    return { across, up: gridAxis('t', t), shades, valueAt: (i, n) => values[n * across.nodes.length + i] }
  const slice = sliceAt(grid, values, row)
  const valueAt = (i: number, j: number): number => slice[i * y.length + j]
  return { across, up: gridAxis('y', y), shades, valueAt, isToScale: true, caption: timeLabel(t[row]) }
}
