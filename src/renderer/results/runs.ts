import type { SolutionView } from '../../shared/api'
import { pointCount } from '../../solver/io/points'
import type { LegendEntry } from '../charts/legend'
import type { Pen } from '../charts/marks'
import { lowerBound } from '../charts/scale'
import { colourOf, type ChartTheme } from '../charts/theme'

/** One of the solutions that share a figure. */
export interface ShownRun extends SolutionView {
  label: string
  /** False where the model's `exact` lines are for another operator or order. */
  exactHolds: boolean
  /** The true solution is dashed, so that a run that agrees with it still shows. */
  isTruth?: boolean
}

const MOST_LEGEND_ENTRIES = 12
const LEGEND_SAMPLES = 6

/** A line for each label in its colour, or for an even sample of them if there are too many. */
export function colourLegend(
  theme: ChartTheme,
  entries: { label: string; colour: string; dashed?: boolean }[],
): LegendEntry[] {
  const sample = Array.from(
    { length: LEGEND_SAMPLES },
    (_, k) => entries[Math.round((k * (entries.length - 1)) / (LEGEND_SAMPLES - 1))],
  )
  if (entries.length <= MOST_LEGEND_ENTRIES) return entries.map(({ label, ...pen }) => ({ label, pen }))
  return [
    ...sample.map(({ label, colour }) => ({ label, pen: { colour } })),
    { label: `and ${entries.length - LEGEND_SAMPLES} between`, pen: { colour: theme.frame } },
  ]
}

export function runLegend(theme: ChartTheme, runs: readonly ShownRun[]): LegendEntry[] {
  if (runs.length === 1 && !runs[0].label) return []
  const colour = (index: number): string => colourOf(theme, index, runs.length)
  return colourLegend(
    theme,
    runs.map(({ label, isTruth }, index) => ({ label, colour: colour(index), dashed: isTruth })),
  )
}

export const samplePen = (colour: string): Pen => ({ colour, width: 0.8, opacity: 0.45 })

/** Sample paths are drawn for one ensemble; those of several would be a tangle. */
export const showsSamples = (runs: readonly ShownRun[]): boolean =>
  runs.filter(({ solution }) => solution.series.some(({ samples }) => samples?.length)).length === 1

/** Every name that some run has, in the order of first appearance. */
export function seriesOf(runs: readonly SolutionView[]): { name: string; kind: 'unknown' | 'quantity' }[] {
  const kinds = new Map(runs.flatMap(({ solution }) => solution.series.map(({ name, kind }) => [name, kind])))
  return [...kinds].map(([name, kind]) => ({ name, kind }))
}

/** The last moments of a blow-up would flatten all the rest. This counts the rows before the last 1% of the time since `from`. */
export function rowsBeforeBlowUp(t: Float64Array, from = t[0]): number {
  const end = t[t.length - 1]
  return Math.max(2, lowerBound(t, end - 0.01 * (end - Math.max(t[0], from))))
}

export const isThinned = ({ solution, rows }: SolutionView): boolean => pointCount(solution) < rows
