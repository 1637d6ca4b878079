import type { Size } from './figure'
import type { Scale } from './scale'

/** A direction at each point, in the units of the two axes. */
export type Field = (x: number, y: number) => readonly [number, number]

const [SPACING, LENGTH, BARB, BARB_ANGLE] = [28, 17, 4.5, 0.5]
const MOST_ACROSS = 32

/** Arrows of one length on a grid, as a polyline of places. There is none where the field is zero or undefined. */
export function arrowPoints(
  field: Field,
  xScale: Scale,
  yScale: Scale,
  { width, height }: Size,
): Float64Array {
  const [columns, rows] = [width, height].map((side) => Math.min(MOST_ACROSS, Math.ceil(side / SPACING)))
  const [xLength, yLength] = [xScale, yScale].map(({ range }) => range[1] - range[0])
  const points: number[] = []
  for (let cell = 0; cell < columns * rows; cell++) {
    const [across, up] = [((cell % columns) + 0.5) / columns, (Math.floor(cell / columns) + 0.5) / rows]
    const [dx, dy] = field(xScale.valueAt(across), yScale.valueAt(up))
    const angle = Math.atan2((dy / yLength) * height, (dx / xLength) * width)
    if (Number.isNaN(angle) || (dx === 0 && dy === 0)) continue
    const moved = ([x, y]: number[], pixels: number, turn = 0): number[] => [
      x + (pixels * Math.cos(angle + turn)) / width,
      y + (pixels * Math.sin(angle + turn)) / height,
    ]
    const tip = moved([across, up], LENGTH / 2)
    points.push(...moved(tip, -LENGTH), ...tip, NaN, NaN)
    points.push(...moved(tip, -BARB, BARB_ANGLE), ...tip, ...moved(tip, -BARB, -BARB_ANGLE), NaN, NaN)
  }
  return Float64Array.from(points)
}
