import { boxMarks } from './box'
import { project, type Camera } from './camera'
import type { ChartOption } from './echarts'
import type { Size } from './figure'
import { layOutLegend, type LegendEntry } from './legend'
import { dotMark, ringMark, strokeSeries, textWidth } from './marks'
import type { Axis, Curve, Ring } from './plane'
import { ticksOf } from './scale'
import type { ChartTheme } from './theme'

/** Curves in three dimensions. */
export interface Space {
  axes: readonly Axis[]
  curves: (Curve & { z: Float64Array })[]
  rings?: Ring[]
  legend: LegendEntry[]
  camera: Camera
}

export function spaceOption(
  { axes, curves, rings = [], legend, camera }: Space,
  theme: ChartTheme,
  size: Size,
): ChartOption {
  const { marks, height } = layOutLegend(legend, theme, size.width)
  const [xScale, yScale, zScale] = axes.map(({ scale }) => scale)
  const left = 34 + Math.max(...ticksOf(zScale, 6).map(({ label }) => textWidth(theme, label)))
  const top = height + 6
  const view = project(camera, { left, top, width: size.width - left - 30, height: size.height - top - 30 })
  const strokes = curves.map(({ x, y, z, pen, markStart }) => {
    const points = new Float64Array(2 * x.length)
    for (let k = 0; k < x.length; k++) {
      const pixel = view.pixel(xScale.place(x[k]), yScale.place(y[k]), zScale.place(z[k]))
      points[2 * k] = pixel[0]
      points[2 * k + 1] = pixel[1]
    }
    return { pen, points, markStart }
  })
  const starts = strokes
    .filter(({ points, markStart }) => markStart && Number.isFinite(points[1]))
    .map(({ points }) => dotMark([points[0], points[1]], theme.ink))
  const ringed = rings.map(({ at: [x, y, z], colour, filled }) =>
    ringMark(view.pixel(xScale.place(x), yScale.place(y), zScale.place(z)), colour, filled),
  )
  return {
    grid: { left: 0, top: 0, right: 0, bottom: 0, outerBoundsMode: 'none' },
    xAxis: { type: 'value', show: false, min: 0, max: size.width },
    yAxis: { type: 'value', show: false, min: 0, max: size.height, inverse: true },
    series: strokeSeries(strokes),
    graphic: [...marks, ...boxMarks(axes, view, theme), ...starts, ...ringed],
  }
}
