import type { Scale } from './scale'

/** In heights of the frame; a canvas loses a line whose end is much further off. */
const FAR_OUTSIDE = 1000
/** How often a curve may cross its frame, alone and in a crowd, and how many crossings make a crowd. */
const [DENSE_TRAVEL, CROWDED_TRAVEL, CROWD] = [80, 20, 120]

const inFrame = (place: number): number => Math.min(1, Math.max(0, place))

function travelOf(points: Float64Array): number {
  let travel = 0
  for (let k = 3; k < points.length; k += 2)
    travel += Math.abs(inFrame(points[k]) - inFrame(points[k - 2])) || 0
  return travel
}

/** Which of a panel's curves would be a blot with a thick pen, and slow to rasterise. */
export function whichAreDense(curves: Float64Array[]): boolean[] {
  const travels = curves.map(travelOf)
  const isCrowded = travels.reduce((sum, travel) => sum + travel, 0) > CROWD
  return travels.map((travel) => travel > (isCrowded ? CROWDED_TRAVEL : DENSE_TRAVEL))
}

interface Columns {
  x: Float64Array
  y: Float64Array
}

/**
 * Of the rows in each of `strips` strips, the lowest, the highest and a gap if there is one. A scale keeps
 * the order of values, so they are chosen before any is placed.
 */
function rowsToDraw({ x, y }: Columns, xScale: Scale, yScale: Scale, strips: number): number[] {
  const floor = yScale.log ? 0 : -Infinity
  const rows: number[] = []
  const keep = (row: number): unknown => row !== rows.at(-1) && rows.push(row)
  for (let start = 0, end: number; start < x.length; start = end) {
    const edge = xScale.valueAt((Math.floor(xScale.place(x[start]) * strips) + 1) / strips)
    let lowest = -1
    let highest = -1
    let gap = -1
    for (end = start; end === start || (end < x.length && x[end] < edge); end++) {
      const value = y[end]
      if (!(value > floor && value < Infinity)) gap = end
      else {
        if (lowest < 0 || value < y[lowest]) lowest = end
        if (highest < 0 || value > y[highest]) highest = end
      }
    }
    if (start === 0) keep(0)
    const [first, last] = [Math.min(lowest, highest, gap), Math.max(lowest, highest, gap)]
    for (const row of [first, lowest + highest + gap - first - last, last]) if (row >= 0) keep(row)
  }
  keep(x.length - 1)
  return rows
}

/** A curve's places on two scales, interleaved. With `strips`, x must ascend, and the curve is thinned. */
export function placePoints({ x, y }: Columns, xScale: Scale, yScale: Scale, strips?: number): Float64Array {
  const rows = strips && x.length > 2 * strips ? rowsToDraw({ x, y }, xScale, yScale, strips) : undefined
  const count = rows?.length ?? x.length
  const points = new Float64Array(2 * count)
  for (let k = 0; k < count; k++) {
    const row = rows ? rows[k] : k
    points[2 * k] = xScale.place(x[row])
    points[2 * k + 1] = Math.max(-FAR_OUTSIDE, Math.min(FAR_OUTSIDE, yScale.place(y[row])))
  }
  return points
}
