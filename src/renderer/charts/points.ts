import type { Scale } from './scale'

/** In heights of the frame; a canvas loses a line whose end is much further off. */
const FAR_OUTSIDE = 1000
const DENSE_TRAVEL = 80

/** A curve that crosses its frame this often is a blot with a thick pen, and slow to rasterise. */
export function isDense(points: Float64Array): boolean {
  let travel = 0
  for (let k = 3; k < points.length; k += 2) travel += Math.min(1, Math.abs(points[k] - points[k - 2])) || 0
  return travel > DENSE_TRAVEL
}

/** Keeps, of the points in each of `columns` strips, the lowest, the highest and a gap if there is one. */
function thinned(points: Float64Array, columns: number): Float64Array {
  const kept: number[] = []
  for (let start = 0, end: number; start < points.length; start = end) {
    const column = Math.floor(points[start] * columns)
    let [lowest, highest, gap] = [start, start, start]
    for (end = start + 2; end < points.length && Math.floor(points[end] * columns) === column; end += 2) {
      const y = points[end + 1]
      if (Number.isNaN(y)) gap = end
      else {
        if (!(y >= points[lowest + 1])) lowest = end
        if (!(y <= points[highest + 1])) highest = end
      }
    }
    const chosen = [lowest, highest]
    if (start === 0 || Number.isNaN(points[gap + 1])) chosen.push(gap)
    if (end === points.length) chosen.push(end - 2)
    chosen.sort((a, b) => a - b)
    chosen.forEach((at, k) => {
      if (at !== chosen[k - 1]) kept.push(points[at], points[at + 1])
    })
  }
  return Float64Array.from(kept)
}

/** A curve's places on two scales, interleaved. With `columns`, x must ascend, and the curve is thinned. */
export function placePoints(
  { x, y }: { x: Float64Array; y: Float64Array },
  xScale: Scale,
  yScale: Scale,
  columns?: number,
): Float64Array {
  const points = new Float64Array(2 * x.length)
  for (let k = 0; k < x.length; k++) {
    points[2 * k] = xScale.place(x[k])
    points[2 * k + 1] = Math.max(-FAR_OUTSIDE, Math.min(FAR_OUTSIDE, yScale.place(y[k])))
  }
  return columns && x.length > 2 * columns ? thinned(points, columns) : points
}
