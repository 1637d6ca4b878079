import { format } from 'echarts/core'
import type { LineSeriesOption } from './echarts'
import type { Rectangle } from './figure'
import { FONT_SIZE, type ChartTheme } from './theme'

export interface Pen {
  colour: string
  width?: number
  dashed?: boolean
  opacity?: number
}

/** A polyline as x₀, y₀, x₁, y₁, …; a NaN lifts the pen. */
export interface Stroke {
  pen: Pen
  points: Float64Array
}

/** An element of ECharts' `graphic` component, placed in pixels. */
export interface Mark {
  type: 'text' | 'line' | 'circle' | 'polygon' | 'rect' | 'image' | 'boxes'
  silent: true
  z: number
  x?: number
  y?: number
  rotation?: number
  shape?: Record<string, number | number[][] | Float64Array>
  style: Record<string, string | number | number[] | HTMLCanvasElement | undefined>
}

export type Point = readonly [number, number]

export const TITLE_SIZE = FONT_SIZE + 2
const CURVE_WIDTH = 1.75
const DASH = [5, 4]
const BEHIND_CURVES = 0
const ABOVE_CURVES = 10

/** One series for each pen, since ECharts spends far more on a series than on a point. */
export function strokeSeries(strokes: readonly Stroke[], axisIndex = 0): LineSeriesOption[] {
  const groups = new Map<string, Stroke[]>()
  for (const stroke of strokes) {
    const key = JSON.stringify(stroke.pen)
    const group = groups.get(key) ?? []
    group.push(stroke)
    groups.set(key, group)
  }
  return [...groups.values()].map((group) => {
    const data = new Float64Array(group.reduce((sum, { points }) => sum + points.length + 2, 0)).fill(NaN)
    let offset = 0
    for (const { points } of group) {
      data.set(points, offset)
      offset += points.length + 2
    }
    const { colour, width = CURVE_WIDTH, dashed, opacity = 1 } = group[0].pen
    return {
      type: 'line',
      xAxisIndex: axisIndex,
      yAxisIndex: axisIndex,
      dimensions: ['x', 'y'],
      // ECharts reads a flat typed array, though its types do not say so.
      data: data as unknown as number[],
      showSymbol: false,
      silent: true,
      emphasis: { disabled: true },
      lineStyle: { color: colour, width, opacity, type: dashed ? DASH : 'solid', join: 'bevel' },
    }
  })
}

export interface TextStyle {
  colour?: string
  size?: number
  italic?: boolean
  align?: 'left' | 'center' | 'right'
  /** Reads from the bottom up. */
  upright?: boolean
}

/** ECharts takes the text literally, as it has no `rich` styles. */
export function textMark(theme: ChartTheme, text: string, [x, y]: Point, style: TextStyle = {}): Mark {
  return {
    type: 'text',
    silent: true,
    z: ABOVE_CURVES,
    x,
    y,
    rotation: style.upright ? Math.PI / 2 : 0,
    style: {
      text,
      fill: style.colour ?? theme.ink,
      fontFamily: theme.fontFamily,
      fontSize: style.size ?? FONT_SIZE,
      fontStyle: style.italic ? 'italic' : 'normal',
      align: style.align ?? 'center',
      verticalAlign: 'middle',
    },
  }
}

export function titleMark(theme: ChartTheme, text: string, at: Point, style: TextStyle = {}): Mark {
  return textMark(theme, text, at, { size: TITLE_SIZE, italic: true, ...style })
}

export function lineMark([x1, y1]: Point, [x2, y2]: Point, pen: Pen): Mark {
  const style = {
    stroke: pen.colour,
    lineWidth: pen.width ?? CURVE_WIDTH,
    lineDash: pen.dashed ? DASH : undefined,
    opacity: pen.opacity ?? 1,
  }
  return { type: 'line', silent: true, z: BEHIND_CURVES, shape: { x1, y1, x2, y2 }, style }
}

export function areaMark(corners: Point[], colour: string, opacity: number): Mark {
  const shape = { points: corners.map((corner) => [...corner]) }
  return { type: 'polygon', silent: true, z: BEHIND_CURVES, shape, style: { fill: colour, opacity } }
}

/** The border of a panel, over the ends of its grid lines and on the same half pixels as they. */
export function frameMark({ left, top, width, height }: Rectangle, colour: string): Mark {
  const shape = { x: left + 0.5, y: top + 0.5, width, height }
  return {
    type: 'rect',
    silent: true,
    z: BEHIND_CURVES + 1,
    shape,
    style: { fill: 'none', stroke: colour, lineWidth: 1 },
  }
}

export function dotMark([cx, cy]: Point, colour: string): Mark {
  return { type: 'circle', silent: true, z: ABOVE_CURVES, shape: { cx, cy, r: 3.5 }, style: { fill: colour } }
}

/** A ring, filled by a share from 0 to 1 with its own colour. */
export function ringMark([cx, cy]: Point, colour: string, filled: number): Mark {
  const style = { stroke: colour, lineWidth: 1.75, fill: colour, fillOpacity: filled }
  return { type: 'circle', silent: true, z: ABOVE_CURVES, shape: { cx, cy, r: 4.5 }, style }
}

export function textWidth(theme: ChartTheme, text: string): number {
  return format.getTextRect(text, `${FONT_SIZE}px ${theme.fontFamily}`).width
}

export function shortened(theme: ChartTheme, text: string, width: number): string {
  if (textWidth(theme, text) <= width) return text
  return format.truncateText(text, width, `${FONT_SIZE}px ${theme.fontFamily}`, '…')
}
