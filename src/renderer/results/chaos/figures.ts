import type { Lyapunov, Poincare } from '../../../solver/analysis/chaos/results'
import { pixelIn } from '../../charts/areas'
import { scatterMarks } from '../../charts/dots'
import type { Figure, Rectangle } from '../../charts/figure'
import { formatNumber, symbolOf, withMinus } from '../../charts/format'
import { lineMark, type Mark } from '../../charts/marks'
import { planeOption, type Panel } from '../../charts/plane'
import { createScale, extentOf, fitScale, type Scale } from '../../charts/scale'
import { colourOf, type ChartTheme } from '../../charts/theme'

/** The first estimates swing widely, and would flatten the rest if the axis held them. */
const UNSETTLED_SHARE = 0.05
/** Exponents get a panel of their own below a gap that is this many times the reach of those above it. */
const WIDE_GAP = 3

export const exponentSymbol = (index: number): string => symbolOf(`lambda_${index + 1}`)

/** Both to the uncertainty's second digit. */
export function withUncertainty(value: number, uncertainty: number): string {
  if (!(uncertainty > 0 && uncertainty < Infinity)) return formatNumber(value, 4)
  const decimals = 1 - Math.floor(Math.log10(uncertainty))
  if (decimals < 0 || decimals > 6) return `${formatNumber(value, 7)} ± ${formatNumber(uncertainty, 2)}`
  return `${withMinus(value.toFixed(decimals))} ± ${uncertainty.toFixed(decimals)}`
}

export function zeroLine(scale: Scale, frame: Rectangle, theme: ChartTheme): Mark[] {
  const up = scale.place(0)
  if (!(up >= 0 && up <= 1)) return []
  const pen = { colour: theme.frame, width: 1, dashed: true }
  return [lineMark(pixelIn(frame, 0, up), pixelIn(frame, 1, up), pen)]
}

/** The positions of the exponents in each panel. */
export function exponentGroups(exponents: number[]): number[][] {
  const all = [...exponents.keys()]
  const split = all.findIndex((k) => {
    const reach = Math.max(Math.abs(exponents[0]), Math.abs(exponents[k - 1]))
    return k > 1 && exponents[k - 1] - exponents[k] > WIDE_GAP * reach
  })
  return split < 0 ? [all] : [all.slice(0, split), all.slice(split)]
}

export function convergenceFigure({ exponents, uncertainties, convergence }: Lyapunov): Figure {
  const { t, estimates } = convergence
  const settled = estimates.map((values) => values.subarray(Math.floor(UNSETTLED_SHARE * t.length)))
  const x = { title: 't', scale: createScale(extentOf([t])) }
  return (theme, size) => {
    const pens = exponents.map((_, k) => ({ colour: colourOf(theme, k, exponents.length), width: 1.25 }))
    const panels = exponentGroups(exponents).map((group, index): Panel => {
      const scale = fitScale([...group.map((k) => settled[k]), new Float64Array(index === 0 ? 1 : 0)])
      return {
        y: { title: group.length > 3 ? 'λ' : group.map(exponentSymbol).join(', '), scale },
        curves: group.toReversed().map((k) => ({ x: t, y: estimates[k], pen: pens[k] })),
        marks: (frame) => zeroLine(scale, frame, theme),
      }
    })
    const legend = pens.map((pen, k) => ({
      pen,
      label:
        exponentSymbol(k) +
        (theme.medium === 'print' ? ` = ${withUncertainty(exponents[k], uncertainties[k])}` : ''),
    }))
    return planeOption({ x, panels, legend, ascending: true }, theme, size)
  }
}

export const DIRECTION_NAMES = { up: 'rising', down: 'falling', both: 'both ways' }

function sectionCaption({ section, t }: Poincare): string {
  const where =
    'period' in section
      ? `period ${formatNumber(section.period)}`
      : `${symbolOf(section.name)} = ${formatNumber(section.level, 5)}, ${DIRECTION_NAMES[section.direction]}`
  return `${where}: ${t.length} point${t.length === 1 ? '' : 's'}`
}

export interface SectionAxis {
  title: string
  values: Float64Array
  /** The same at every point, as it makes the plane. */
  isFixed: boolean
}

/** What a section can be drawn over: each series, each at the next point (a return map), and time. */
export function sectionAxes({ section, series, t }: Poincare): SectionAxis[] {
  const now = series.map(({ name, values }) => ({
    title: symbolOf(name),
    values,
    isFixed: 'name' in section && section.name === name,
  }))
  const next = now
    .filter(({ isFixed }) => !isFixed)
    .map(({ title, values }) => ({
      title: `next ${title}`,
      values: values.map((_, k) => values[k + 1] ?? NaN),
      isFixed: false,
    }))
  return [...now, ...next, { title: 't', values: t, isFixed: false }]
}

/** Points of a cycle differ by the solver's error, which a tight axis would blow up into a false cloud. */
const LEAST_RELATIVE_REACH = 1e-3

export function scatterScale(values: Float64Array): Scale {
  const [low, high] = extentOf([values])
  const middle = low / 2 + high / 2
  const reach = LEAST_RELATIVE_REACH * Math.abs(middle)
  return fitScale([Float64Array.of(low, high, middle - reach, middle + reach)])
}

export function sectionFigure(found: Poincare, across: SectionAxis, up: SectionAxis): Figure {
  const [x, y] = [across, up].map(({ title, values }) => ({ title, scale: scatterScale(values) }))
  return (theme, size) => {
    const marks = (frame: Rectangle): Mark[] =>
      scatterMarks({ x: across.values, y: up.values }, [x.scale, y.scale], frame, theme)
    const legend = [{ label: sectionCaption(found) }]
    return planeOption({ x, panels: [{ y, curves: [], marks }], legend }, theme, size)
  }
}
