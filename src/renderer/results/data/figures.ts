import type { Curve, Fit, Forecast } from '../../../solver/analysis/fit/results'
import { scatterMarks } from '../../charts/dots'
import type { Figure } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import type { LegendEntry } from '../../charts/legend'
import type { Pen } from '../../charts/marks'
import { planeOption, type Panel, type Curve as DrawnCurve } from '../../charts/plane'
import { fitScale, type Scale } from '../../charts/scale'
import type { ChartTheme } from '../../charts/theme'

export interface Dots extends Curve {
  colour: string
}

export const dotsIn =
  (sets: Dots[], scales: readonly [Scale, Scale], theme: ChartTheme): Panel['marks'] =>
  (frame) =>
    sets.flatMap(({ t, values, colour }) =>
      scatterMarks({ x: floats(t), y: floats(values) }, scales, frame, theme, colour),
    )

const floats = (values: number[]): Float64Array => Float64Array.from(values)
const drawn = ({ t, values }: Curve, pen: Pen): DrawnCurve => ({ x: floats(t), y: floats(values), pen })
const dotEntry = (label: string, colour: string): LegendEntry => ({ label, pen: { colour }, dot: true })

function panelOf(theme: ChartTheme, title: string, time: Scale, dots: Dots[], curves: DrawnCurve[]): Panel {
  const scale = fitScale([...dots.map(({ values }) => floats(values)), ...curves.map(({ y }) => y)])
  return { y: { title, scale }, curves, marks: dotsIn(dots, [time, scale], theme) }
}

export const seriesFigure =
  (series: Curve, title: string, timeTitle: string): Figure =>
  (theme, size) => {
    const [time, colour] = [fitScale([floats(series.t)]), theme.palette[0]]
    const line = drawn(series, { colour, width: 1, opacity: 0.45 })
    const panels = [panelOf(theme, title, time, [{ ...series, colour }], [line])]
    return planeOption(
      { x: { title: timeTitle, scale: time }, panels, legend: [], ascending: true },
      theme,
      size,
    )
  }

const timeOf = ({ series }: Fit): Scale =>
  fitScale(series.flatMap(({ t, curve }) => [floats(t), floats(curve.t)]))

function residualPanel({ series }: Fit, time: Scale, theme: ChartTheme): Panel {
  const zero = drawn({ t: [...time.range], values: [0, 0] }, { colour: theme.frame, width: 1 })
  const dots = series.map(({ t, residuals }, k) => ({ t, values: residuals, colour: colourAt(theme, k) }))
  return panelOf(theme, 'residual', time, dots, [zero])
}

const colourAt = ({ palette }: ChartTheme, index: number): string => palette[index % palette.length]

/** Each fitted curve over its data, and the residuals below. */
export const fitFigure =
  (fit: Fit): Figure =>
  (theme, size) => {
    const time = timeOf(fit)
    const panels = fit.series.map(({ label, t, observed, curve }, k) =>
      panelOf(
        theme,
        symbolOf(label),
        time,
        [{ t, values: observed, colour: theme.muted }],
        [drawn(curve, { colour: colourAt(theme, k) })],
      ),
    )
    const curves = fit.series.map(({ label }, k) => ({
      label: `fitted ${symbolOf(label)}`,
      pen: { colour: colourAt(theme, k) },
    }))
    const plane = {
      x: { title: 't', scale: time },
      panels: [...panels, residualPanel(fit, time, theme)],
      legend: [dotEntry('data', theme.muted), ...curves],
    }
    return planeOption(plane, theme, size)
  }

export const forecastFigure =
  ({ fit, series, cut }: Forecast): Figure =>
  (theme, size) => {
    const time = timeOf(fit)
    const [model, naive] = [{ colour: theme.palette[0] }, { colour: theme.muted, width: 1.2, dashed: true }]
    const unseen = theme.palette[1]
    const panels = fit.series.map(({ label, data, t, observed, curve }) => {
      const held = series.filter((one) => one.label === label && one.data === data)
      const dots = held.map((one) => ({ t: one.t, values: one.observed, colour: unseen }))
      const flat = held.map((one) =>
        drawn({ t: [cut, one.t.at(-1) ?? cut], values: [one.lastValue, one.lastValue] }, naive),
      )
      const seen = { t, values: observed, colour: theme.muted }
      return panelOf(theme, symbolOf(label), time, [seen, ...dots], [...flat, drawn(curve, model)])
    })
    const legend = [
      dotEntry('data used', theme.muted),
      dotEntry('data held out', unseen),
      { label: 'model', pen: model },
      { label: 'naive', pen: naive },
    ]
    const regions = [
      { from: time.range[0], to: cut, label: 'used' },
      { from: cut, to: time.range[1], label: 'held out' },
    ]
    return planeOption({ x: { title: 't', scale: time }, panels, legend, regions }, theme, size)
  }
