import type { Solution } from '../../../solver/solution'
import { formatNumber, symbolOf } from '../../charts/format'
import type { Pen } from '../../charts/marks'
import type { Curve, Plane } from '../../charts/plane'
import { fitScale, lowerBound, type Scale } from '../../charts/scale'
import { colourOf, type ChartTheme } from '../../charts/theme'
import { colourLegend, runLegend, seriesOf, type ShownRun } from '../runs'

export interface Trajectory {
  runs: ShownRun[]
  /** The names of the series that are switched on. */
  shown: string[]
  time: Scale
  logValues: boolean
}

const MOST_PANELS = 6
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

/** The last moments of a blow-up would flatten all the rest, so there a curve may leave the frame. */
function beforeBlowUp(t: Float64Array, values: Float64Array, runs: ShownRun[], time: Scale): Float64Array {
  const end = t[t.length - 1]
  const blowsUp = runs.some(
    ({ solution }) => solution.failure?.cause === 'blow-up' && solution.t.at(-1) === end,
  )
  if (!blowsUp) return values
  return values.subarray(0, Math.max(2, lowerBound(t, end - 0.01 * (end - Math.max(t[0], time.range[0])))))
}

/** One run has a colour for each series. Several have a colour each, and a panel for each series. */
export function trajectoryPlane({ runs, shown, time, logValues }: Trajectory, theme: ChartTheme): Plane {
  const byRun = colourByRun(runs)
  const colours = seriesColours(theme, runs, shown)
  const colour = (run: number, name: string): string =>
    byRun ? colourOf(theme, run, runs.length) : (colours.get(name) ?? theme.ink)
  const exactPen: Pen = { colour: theme.ink, width: 1.1, dashed: true }
  const width = shown.length > 24 ? 1 : undefined

  const groups =
    byRun && shown.length > 0 && shown.length <= MOST_PANELS ? shown.map((name) => [name]) : [shown]
  const panels = groups.map((names) => {
    const wanted = new Set(names)
    const curves = runs
      .flatMap(({ solution, exactHolds }, run) => {
        const penOf = (name: string): Pen | undefined =>
          wanted.has(name) ? { colour: colour(run, name), width } : undefined
        return curvesOf(solution, time, penOf, exactHolds ? exactPen : undefined)
      })
      .sort((a, b) => Number(a.pen === exactPen) - Number(b.pen === exactPen))
    const symbols = names.map(symbolOf)
    const title = (names.length > MOST_NAMES_IN_TITLE ? [symbols[0], '…', symbols.at(-1)] : symbols).join(
      ', ',
    )
    const values = curves.map(({ x, y }) => (logValues ? y : beforeBlowUp(x, y, runs, time)))
    return { y: { title, scale: fitScale(values, logValues) }, curves }
  })

  const hasExact = panels.some(({ curves }) => curves.some(({ pen }) => pen === exactPen))
  const named = theme.medium === 'print' && (shown.length > 1 || hasExact) ? shown : []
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
    legend: hasExact ? [...legend, { label: 'exact', pen: exactPen }] : legend,
    rules,
    ascending: true,
  }
}

/** Says what the logarithmic axes leave out. */
export function logRemarks({ runs, shown, time, logValues }: Trajectory): string[] {
  const remarks: string[] = []
  if (time.log && runs.some(({ solution }) => solution.t[0] <= 0)) {
    remarks.push('The logarithmic time axis leaves out t ≤ 0.')
  }
  const wanted = new Set(logValues ? shown : [])
  const cut = runs.flatMap(({ solution }) =>
    solution.series.filter(({ name, values }) => wanted.has(name) && values.some((value) => value <= 0)),
  )
  const names = [...new Set(cut.map(({ name }) => symbolOf(name)))]
  const subject = names.length > MOST_NAMES_IN_TITLE ? `${names.length} series` : names.join(', ')
  if (names.length > 0)
    remarks.push(`The logarithmic axis leaves out the zero and negative values of ${subject}.`)
  return remarks
}
