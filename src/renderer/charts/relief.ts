import type { ChartOption } from './echarts'
import type { Size } from './figure'
import type { Point } from './marks'
import type { Axis } from './plane'
import type { Shades } from './shades'
import type { ChartTheme } from './theme'

export interface GridAxis extends Axis {
  /** Ascending, and not always evenly spaced. */
  nodes: Float64Array
}

/** Values over a rectangle. */
export interface Relief {
  across: GridAxis
  up: GridAxis
  valueAt(across: number, up: number): number
  shades: Shades
  /** Both axes are lengths, to be drawn to one scale. */
  isToScale?: boolean
  caption?: string
}

export interface ReliefDrawing {
  option(theme: ChartTheme, size: Size): ChartOption
  /** The node under a pixel, by its number on each axis, and where it is drawn. */
  pick(pointer: Point, theme: ChartTheme, size: Size): { node: Point; pixel: Point } | undefined
}

/** Beyond this, a domain drawn to scale would be a sliver. */
const MOST_ELONGATED = 8

/** Width over height, where the two are to scale. */
export function aspectOf({ across, up, isToScale }: Relief): number | undefined {
  const [width, height] = [across, up].map(({ scale: { range } }) => range[1] - range[0])
  return isToScale ? Math.min(MOST_ELONGATED, Math.max(1 / MOST_ELONGATED, width / height)) : undefined
}

const MOST_PIXELS = 9e6

/** Pixels of a picture to each of the figure's: as many as wanted, if memory allows. */
export const densityOf = ({ width, height }: Size, wanted: number): number =>
  Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)))
