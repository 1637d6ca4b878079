import {
  bandMark,
  nameRegions,
  pixelIn,
  REGION_LABEL_HEIGHT,
  regionMarks,
  type Band,
  type Region,
} from './areas'
import { arrowPoints, type Field } from './arrows'
import type { ChartOption } from './echarts'
import type { Rectangle, Size } from './figure'
import { withRaisedExponent } from './format'
import { layOutLegend, type LegendEntry } from './legend'
import {
  dotMark,
  frameMark,
  lineMark,
  ringMark,
  shortened,
  strokeSeries,
  textMark,
  textWidth,
  TITLE_SIZE,
  titleMark,
  type Mark,
  type Pen,
  type Point,
  type Stroke,
} from './marks'
import { placePoints, whichAreDense } from './points'
import { ticksOf, type Scale, type Tick } from './scale'
import { FONT_SIZE, type ChartTheme } from './theme'

export interface Axis {
  title: string
  scale: Scale
}

export interface Curve {
  x: Float64Array
  y: Float64Array
  pen: Pen
  markStart?: boolean
}

/** A marked point, as its value on each axis; see `ringMark`. */
export interface Ring {
  at: number[]
  colour: string
  filled: number
}

export interface Panel {
  y: Axis
  curves: Curve[]
  bands?: Band[]
  rings?: Ring[]
  /** Further marks, laid out in the panel's frame. */
  marks?: (frame: Rectangle) => Mark[]
  /** Drawn as arrows, on linear axes. */
  field?: Field
}

/** Curves in one or more panels that share the horizontal axis. */
export interface Plane {
  x: Axis
  panels: Panel[]
  legend: LegendEntry[]
  /** Vertical lines through every panel. */
  rules?: { x: number; label?: string; colour: string }[]
  regions?: Region[]
  /** Says that x ascends along every curve, which lets points that share a pixel be dropped. */
  ascending?: boolean
}

const [TOP, RIGHT, BOTTOM, TITLE_ROOM, PANEL_GAP] = [14, 18, 46, 36, 14]
const MOST_IN_ONE_COLUMN = 3
/** About what the ticks and the title take beside a frame. */
const USUAL_GUTTER = 90
const POINT_BUDGET = 80_000

interface Frame extends Rectangle {
  ticks: Tick[]
  titleAt: number
  lowest: boolean
  highest: boolean
}

/** Where each panel lies, and its ticks. */
export function layOutPlane(
  plane: Plane,
  theme: ChartTheme,
  size: Size,
): { legend: Mark[]; regions: readonly Region[]; frames: Frame[] } {
  const count = plane.panels.length
  const columns = count > MOST_IN_ONE_COLUMN ? 2 : 1
  const { regions, key } = nameRegions(
    plane.regions ?? [],
    plane.x.scale,
    size.width / columns - USUAL_GUTTER,
    theme,
  )
  const legend = layOutLegend([...plane.legend, ...key], theme, size.width)
  const rows = Math.ceil(count / columns)
  const top = TOP + legend.height + (regions.length > 0 ? REGION_LABEL_HEIGHT : 0)
  const height = Math.max(10, (size.height - top - BOTTOM + PANEL_GAP) / rows - PANEL_GAP)
  const ticks = plane.panels.map(({ y }) => ticksOf(y.scale, Math.min(7, height / 32)))
  const gutter = TITLE_ROOM + Math.ceil(Math.max(...ticks.flat().map(({ label }) => textWidth(theme, label))))
  const columnWidth = (size.width - RIGHT) / columns
  const frames = ticks.map((panelTicks, k) => ({
    left: Math.round((k % columns) * columnWidth + gutter),
    top: Math.round(top + Math.floor(k / columns) * (height + PANEL_GAP)),
    width: Math.max(10, Math.round(columnWidth - gutter)),
    height: Math.round(height),
    ticks: panelTicks,
    titleAt: (k % columns) * columnWidth + 15,
    lowest: k + columns >= count,
    highest: k < columns,
  }))
  return { legend: legend.marks, regions, frames }
}

/** ECharts gets places from 0 to 1, so its own rounding never meets a tiny, huge or logarithmic range. */
function axisOption(theme: ChartTheme, ticks: Tick[], gridIndex: number, labelled = true): object {
  const places = ticks.map(({ at }) => Math.min(1, Math.max(0, at)))
  const labels = ticks.map(({ label }) => withRaisedExponent(label))
  // Rich text is slower to lay out, even where it has no styled part.
  const isRich = labels.some((label, k) => label !== ticks[k].label)
  return {
    type: 'value',
    gridIndex,
    min: 0,
    max: 1,
    axisLine: { show: false, onZero: false },
    axisTick: { show: true, customValues: places, length: 4, lineStyle: { color: theme.frame } },
    splitLine: { lineStyle: { color: theme.grid } },
    axisLabel: {
      show: labelled,
      customValues: places,
      formatter: (at: number) => labels[places.findIndex((place) => Math.abs(place - at) < 1e-6)] ?? '',
      ...(isRich && { rich: { raised: { fontSize: FONT_SIZE - 3, padding: [0, 0, 7, 0] } } }),
      showMinLabel: true,
      showMaxLabel: true,
      color: theme.muted,
      fontSize: FONT_SIZE,
      fontFamily: theme.fontFamily,
    },
  }
}

export function horizontalTicks(theme: ChartTheme, scale: Scale, width: number): Tick[] {
  const ticks = ticksOf(scale, Math.min(10, width / 54))
  const needed = 12 + Math.max(...ticks.map(({ label }) => textWidth(theme, label)))
  const gap = Math.min(...ticks.slice(1).map(({ at }, k) => (at - ticks[k].at) * width))
  const stride = Math.max(1, Math.ceil(needed / gap))
  return ticks.filter((_, k) => k % stride === 0)
}

function panelMarks(plane: Plane, index: number, frame: Rectangle, theme: ChartTheme): Mark[] {
  const { y, curves, bands = [], rings = [], marks } = plane.panels[index]
  const pixel = (across: number, up: number): Point => pixelIn(frame, across, up)
  const pixelIfInView = (at: number[]): Point[] => {
    const places = [plane.x.scale.place(at[0]), y.scale.place(at[1])]
    return places.every((place) => Math.abs(place - 0.5) < 0.501) ? [pixel(places[0], places[1])] : []
  }
  const starts = curves
    .filter(({ markStart }) => markStart)
    .flatMap((curve) => pixelIfInView([curve.x[0], curve.y[0]]))
    .map((at) => dotMark(at, theme.ink))
  const rules = (plane.rules ?? []).flatMap(({ x, label, colour }) => {
    const across = plane.x.scale.place(x)
    if (!(across >= 0 && across <= 1)) return []
    const [left, top] = pixel(across, 1)
    const line = lineMark([left, top], pixel(across, 0), { colour, width: 1, dashed: true })
    if (!label || index > 0) return [line]
    const align = across > 0.5 ? 'right' : 'left'
    return [line, textMark(theme, label, [left + (across > 0.5 ? -10 : 10), top + 13], { colour, align })]
  })
  return [
    ...bands.map((band) => bandMark(band, plane.x.scale, y.scale, frame)),
    ...(marks?.(frame) ?? []),
    ...starts,
    ...rings.flatMap(({ at, colour, filled }) =>
      pixelIfInView(at).map((centre) => ringMark(centre, colour, filled)),
    ),
    ...rules,
  ]
}

function curveStrokes(
  curves: Curve[],
  scales: [Scale, Scale],
  theme: ChartTheme,
  columns?: number,
): Stroke[] {
  const placed = curves.map((curve) => placePoints(curve, ...scales, columns))
  const dense = whichAreDense(placed)
  return curves.map(({ pen }, k) => ({
    pen: dense[k] ? { ...pen, width: theme.hairline } : pen,
    points: placed[k],
  }))
}

export function planeOption(plane: Plane, theme: ChartTheme, size: Size): ChartOption {
  const { legend, regions, frames } = layOutPlane(plane, theme, size)
  const xTicks = horizontalTicks(theme, plane.x.scale, frames[0].width)
  const curveCount = plane.panels.reduce((sum, { curves }) => sum + curves.length, 0)
  const finest = frames[0].width * (theme.medium === 'print' ? 6 : 2)
  const columns = plane.ascending ? Math.min(finest, Math.max(100, POINT_BUDGET / 2 / curveCount)) : undefined
  const marks = frames.flatMap((frame, k) => {
    const title = shortened(theme, plane.panels[k].y.title, (frame.height * FONT_SIZE) / TITLE_SIZE)
    const below: Point = [frame.left + frame.width / 2, frame.top + frame.height + 33]
    return [
      frameMark(frame, theme.frame),
      titleMark(theme, title, [frame.titleAt, frame.top + frame.height / 2], { upright: true }),
      ...(frame.lowest ? [titleMark(theme, plane.x.title, below)] : []),
      ...regionMarks(regions, plane.x.scale, frame, theme, frame.highest),
      ...panelMarks(plane, k, frame, theme),
    ]
  })
  return {
    grid: frames.map(({ left, top, width, height }) => ({
      ...{ left, top, width, height },
      outerBoundsMode: 'none',
    })),
    xAxis: frames.map(({ lowest }, k) => axisOption(theme, xTicks, k, lowest)),
    yAxis: frames.map(({ ticks }, k) => axisOption(theme, ticks, k)),
    series: plane.panels.flatMap(({ y, curves, field }, k) =>
      strokeSeries(
        [
          ...(field
            ? [
                {
                  pen: { colour: theme.frame, width: 1 },
                  points: arrowPoints(field, plane.x.scale, y.scale, frames[k]),
                },
              ]
            : []),
          ...curveStrokes(curves, [plane.x.scale, y.scale], theme, columns),
        ],
        k,
      ),
    ),
    graphic: [...legend, ...marks],
  }
}
