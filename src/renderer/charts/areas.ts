import type { Rectangle } from './figure'
import type { LegendEntry } from './legend'
import { areaMark, textMark, textWidth, type Mark, type Point } from './marks'
import type { Scale } from './scale'
import type { ChartTheme } from './theme'

/** The area between two curves. */
export interface Band {
  x: Float64Array
  low: Float64Array
  high: Float64Array
  colour: string
}

/** A named stretch of the horizontal axis. */
export interface Region {
  from: number
  to: number
  label: string
}

export const BAND_OPACITY = 0.2
export const REGION_LABEL_HEIGHT = 12
const REGION_OPACITY = 0.07

/** What an axis cannot show, such as zero on a logarithmic one, lies below it. */
const inFrame = (place: number): number => Math.min(1, Math.max(0, place)) || 0

export const pixelIn = (frame: Rectangle, across: number, up: number): Point => [
  frame.left + across * frame.width,
  frame.top + (1 - up) * frame.height,
]

export function bandMark(
  { x, low, high, colour }: Band,
  xScale: Scale,
  yScale: Scale,
  frame: Rectangle,
): Mark {
  const rows = Array.from(x.keys()).filter((k) => !Number.isNaN(xScale.place(x[k]) + low[k] + high[k]))
  const edge = (y: Float64Array): Point[] =>
    rows.map((k) => pixelIn(frame, inFrame(xScale.place(x[k])), inFrame(yScale.place(y[k]))))
  return areaMark([...edge(high), ...edge(low).reverse()], colour, BAND_OPACITY)
}

const endsOf = ({ from, to }: Region, scale: Scale): number[] =>
  [from, to].map((x) => inFrame(scale.place(x)))

/** The regions' own labels if each has room in a frame of this width, and otherwise numbers with a key. */
export function nameRegions(
  regions: readonly Region[],
  scale: Scale,
  width: number,
  theme: ChartTheme,
): { regions: readonly Region[]; key: LegendEntry[] } {
  const fits = (region: Region): boolean => {
    const [left, right] = endsOf(region, scale)
    return left === right || textWidth(theme, region.label) + 6 < (right - left) * width
  }
  if (regions.every(fits)) return { regions, key: [] }
  const labels = [...new Set(regions.map(({ label }) => label))]
  return {
    regions: regions.map((region) => ({ ...region, label: String(labels.indexOf(region.label) + 1) })),
    key: labels.map((label, k) => ({ label: `${k + 1}: ${label}` })),
  }
}

/** Every second region is shaded. Labels stand above the frame. */
export function regionMarks(
  regions: readonly Region[],
  scale: Scale,
  frame: Rectangle,
  theme: ChartTheme,
  labelled: boolean,
): Mark[] {
  return regions.flatMap((region, k) => {
    const [left, right] = endsOf(region, scale)
    if (left === right) return []
    const corners = [
      pixelIn(frame, left, 0),
      pixelIn(frame, left, 1),
      pixelIn(frame, right, 1),
      pixelIn(frame, right, 0),
    ]
    const above: Point = [frame.left + (frame.width * (left + right)) / 2, frame.top - 9]
    return [
      ...(k % 2 === 1 ? [areaMark(corners, theme.ink, REGION_OPACITY)] : []),
      ...(labelled ? [textMark(theme, region.label, above, { colour: theme.muted })] : []),
    ]
  })
}
