import { formatNumber, symbolOf } from '../../charts/format'
import { lowerBound, nearest } from '../../charts/scale'
import { colourOf, type ChartTheme } from '../../charts/theme'
import { colourByRun, seriesColours, type Trajectory } from './figure'

export interface Reading {
  label: string
  colour?: string
  value: string
}

/** The values at the computed time nearest to `near`. A run that lacks that time is interpolated, and says so. */
export function readingsAt(
  { runs, shown }: Trajectory,
  near: number,
  theme: ChartTheme,
): { time: number; readings: Reading[] } {
  const longest = runs.map(({ solution }) => solution.t).find((t) => t[0] <= near && near <= t[t.length - 1])
  if (!longest) return { time: near, readings: [] }
  const time = longest[nearest(longest, near)]
  const colours = seriesColours(theme, runs, shown)
  const byRun = colourByRun(runs)
  const readings = runs.flatMap(({ label, solution: { t, series } }, run) => {
    const row = lowerBound(t, time)
    if (row === t.length || time < t[0]) return []
    const valueOf = (values: Float64Array): string => {
      if (t[row] === time) return formatNumber(values[row], 7)
      const share = (time - t[row - 1]) / (t[row] - t[row - 1])
      return `≈ ${formatNumber(values[row - 1] + share * (values[row] - values[row - 1]), 4)}`
    }
    const wanted = new Set(shown)
    return series
      .filter(({ name }) => wanted.has(name))
      .map(({ name, values, sd }) => ({
        label: byRun ? `${symbolOf(name)}, ${label}` : symbolOf(name),
        colour: byRun ? colourOf(theme, run, runs.length) : colours.get(name),
        value: valueOf(values) + (sd ? ` ± ${formatNumber(sd[row], 3)}` : ''),
      }))
  })
  return { time, readings }
}
