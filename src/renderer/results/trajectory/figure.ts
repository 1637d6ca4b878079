import type { DataSeries } from '../../../solver/settings'
import type { Solution } from '../../../solver/solution'
import { OPERATOR_NAMES } from '../../../solver/model/model'
import { BAND_OPACITY, type Band, type Region } from '../../charts/areas'
import type { LegendEntry } from '../../charts/legend'
import { formatNumber, symbolOf } from '../../charts/format'
import type { Pen } from '../../charts/marks'
import type { Curve, Plane } from '../../charts/plane'
import { fitScale, lowerBound, type Scale } from '../../charts/scale'
import { colourOf, type ChartTheme } from '../../charts/theme'
import { dotsIn } from '../data/figures'
import {
  colourLegend,
  rowsBeforeBlowUp,
  runLegend,
  samplePen,
  seriesOf,
  showsSamples,
  type ShownRun,
} from '../runs'
import { aboveError } from './logarithmic'

export interface Trajectory {
  runs: ShownRun[]
  /** The names of the series that are switched on. */
  shown: string[]
  time: Scale
  logValues: boolean
  /** Gives each series of a single run a panel, as those of several runs always have. */
  apart?: boolean
  /** The data of the `observe` lines, each with the name of the series that it is compared with. */
  observed?: (DataSeries & { name: string })[]
}

export const MOST_PANELS = 8
const MOST_NAMES_IN_TITLE = 6

export const colourByRun = (runs: ShownRun[]): boolean => runs.length > 1 || runs.some(({ label }) => label)

/** A series keeps its colour as others are switched on and off, unless there are too many to tell apart. */
export function seriesColours(theme: ChartTheme, runs: ShownRun[], shown: string[]): Map<string, string> {
  const all = seriesOf(runs).map(({ name }) => name)
  const names = all.length <= theme.palette.length ? all : shown
  return new Map(names.map((name, index) => [name, colourOf(theme, index, names.length)]))
}

/** The rows in view, and one more at each side so that a curve reaches the frame. */
function rowsInView(t: Float64Array, { range }: Scale): [number, number] {
  return [Math.max(0, lowerBound(t, range[0]) - 1), lowerBound(t, range[1]) + 1]
}

function curvesOf(
  solution: Solution,
  time: Scale,
  penOf: (name: string) => Pen | undefined,
  exactPen?: Pen,
): Curve[] {
  const rows = rowsInView(solution.t, time)
  const x = solution.t.subarray(...rows)
  return solution.series.flatMap(({ name, values, exact }) => {
    const pen = penOf(name)
    if (!pen) return []
    const curve = { x, y: values.subarray(...rows), pen }
    return exact && exactPen ? [curve, { x, y: exact.subarray(...rows), pen: exactPen }] : [curve]
  })
}

/** An ensemble's band of one standard deviation about the mean, and its sample paths. */
function spreadOf(
  solution: Solution,
  time: Scale,
  penOf: (name: string) => Pen | undefined,
): { band: Band; samples: Curve[] }[] {
  const rows = rowsInView(solution.t, time)
  const x = solution.t.subarray(...rows)
  return solution.series.flatMap(({ name, values, sd, samples = [] }) => {
    const colour = penOf(name)?.colour
    if (!colour || !sd) return []
    const [low, high] = [-1, 1].map((side) =>
      values.subarray(...rows).map((mean, k) => mean + side * sd[rows[0] + k]),
    )
    const paths = samples.map((path) => ({ x, y: path.subarray(...rows), pen: samplePen(colour) }))
    return [{ band: { x, low, high, colour }, samples: paths }]
  })
}

function ensembleLegend(runs: ShownRun[], colour: string): LegendEntry[] {
  if (!runs.some(({ solution }) => solution.series.some(({ sd }) => sd))) return []
  return [
    ...(colourByRun(runs) ? [] : [{ label: 'mean', pen: { colour } }]),
    { label: '± 1 sd', pen: { colour, width: 9, opacity: BAND_OPACITY } },
    ...(showsSamples(runs) ? [{ label: 'sample paths', pen: samplePen(colour) }] : []),
  ]
}

/** The phases of the first run, unless another run switches at other times or to other operators. */
function regionsOf(runs: ShownRun[]): Region[] {
  const plans = runs.map(({ solution: { phases = [] } }) =>
    phases.map(({ operator, end }) => [operator, end]).join(),
  )
  if (new Set(plans).size !== 1) return []
  return (runs[0].solution.phases ?? []).map(({ operator, start, end, hasNoise }) => ({
    from: start,
    to: end,
    label: OPERATOR_NAMES[operator] + (hasNoise ? ' with noise' : ''),
  }))
}

/** In the last moments of a blow-up, a curve may leave the frame. */
function beforeBlowUp(t: Float64Array, values: Float64Array, runs: ShownRun[], time: Scale): Float64Array {
  const end = t[t.length - 1]
  const blowsUp = runs.some(
    ({ solution }) => solution.failure?.cause === 'blow-up' && solution.t.at(-1) === end,
  )
  return blowsUp ? values.subarray(0, rowsBeforeBlowUp(t, time.range[0])) : values
}

/** One run has a colour for each series. Several have a colour each, and a panel for each series. */
export function trajectoryPlane(
  { runs, shown, time, logValues, apart, observed = [] }: Trajectory,
  theme: ChartTheme,
): Plane {
  const byRun = colourByRun(runs)
  const colours = seriesColours(theme, runs, shown)
  const colour = (run: number, name: string): string =>
    byRun ? colourOf(theme, run, runs.length) : (colours.get(name) ?? theme.ink)
  const exactPen: Pen = { colour: theme.ink, width: 1.1, dashed: true }
  const width = shown.length > 24 ? 1 : undefined

  const solutions = runs.map(({ solution }) => (logValues ? aboveError(solution) : solution))

  const groups =
    (byRun || apart) && shown.length > 0 && shown.length <= MOST_PANELS
      ? shown.map((name) => [name])
      : [shown]
  const panels = groups.map((names) => {
    const wanted = new Set(names)
    const pensOf =
      (run: number) =>
      (name: string): Pen | undefined =>
        wanted.has(name) ? { colour: colour(run, name), width, dashed: runs[run].isTruth } : undefined
    const spreads = runs.flatMap(({ solution }, run) => spreadOf(solution, time, pensOf(run)))
    const bands = spreads.map(({ band }) => band)
    const samples = showsSamples(runs) ? spreads.flatMap((spread) => spread.samples) : []
    const curves = runs
      .flatMap(({ exactHolds }, run) =>
        curvesOf(solutions[run], time, pensOf(run), exactHolds ? exactPen : undefined),
      )
      .sort((a, b) => Number(a.pen === exactPen) - Number(b.pen === exactPen))
    const symbols = names.map(symbolOf)
    const title = (names.length > MOST_NAMES_IN_TITLE ? [symbols[0], '…', symbols.at(-1)] : symbols).join(
      ', ',
    )
    const values = curves.map(({ x, y }) => (logValues ? y : beforeBlowUp(x, y, runs, time)))
    const spread = [...bands.flatMap(({ low, high }) => [low, high]), ...samples.map(({ y }) => y)]
    const dots = observed
      .filter(({ name }) => wanted.has(name))
      .map((one) => ({ ...one, colour: byRun ? theme.muted : colour(0, one.name) }))
    const measured = dots.map(({ t, values }) =>
      Float64Array.from(values.filter((_, k) => t[k] >= time.range[0] && t[k] <= time.range[1])),
    )
    const scale = fitScale([...values, ...spread, ...measured], logValues)
    return {
      y: { title, scale },
      curves: [...samples, ...curves],
      bands,
      marks: dotsIn(dots, [time, scale], theme),
    }
  })

  const hasExact = panels.some(({ curves }) => curves.some(({ pen }) => pen === exactPen))
  const hasData = observed.some(({ name }) => shown.includes(name))
  // On screen, the series' switches are their legend.
  const needsNames = shown.length > 1 ? theme.medium === 'print' : hasExact
  const named = needsNames && groups.length === 1 ? shown : []
  const seriesEntries = named.map((name) => ({ label: symbolOf(name), colour: colour(0, name) }))
  const legend = byRun ? runLegend(theme, runs) : colourLegend(theme, seriesEntries)
  const rules = runs.flatMap(({ solution: { failure } }, run) => {
    if (!failure) return []
    if (byRun) return [{ x: failure.time, colour: colourOf(theme, run, runs.length) }]
    const event = failure.cause === 'blow-up' ? 'blows up' : 'stops'
    return [{ x: failure.time, colour: theme.danger, label: `${event} at t = ${formatNumber(failure.time)}` }]
  })
  return {
    x: { title: 't', scale: time },
    panels,
    legend: [
      ...legend,
      ...ensembleLegend(runs, theme.muted),
      ...(hasData ? [{ label: 'data', pen: { colour: theme.muted }, dot: true }] : []),
      ...(hasExact ? [{ label: 'exact', pen: exactPen }] : []),
    ],
    regions: regionsOf(runs),
    rules,
    ascending: true,
  }
}
