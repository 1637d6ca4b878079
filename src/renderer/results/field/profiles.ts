import type { Solution } from '../../../solver/solution'
import { pixelIn } from '../../charts/areas'
import { formatNumber, symbolOf } from '../../charts/format'
import type { Pen } from '../../charts/marks'
import { layOutPlane, planeOption, type Axis, type Curve, type Plane } from '../../charts/plane'
import { nearest } from '../../charts/scale'
import { colourOf, rampColour, type ChartTheme } from '../../charts/theme'
import { colourLegend, type ShownRun } from '../runs'
import type { Drawing } from './drawing'
import { gridAxis, sliceBetween, timeLabel } from './slices'

export interface Profiles {
  runs: readonly ShownRun[]
  names: string[]
  time: number
  /** Other times, at which a lone series of a lone run is drawn too. */
  snapshots: number[]
  height: Axis
}

interface Profile extends Curve {
  label: string
  exact?: Float64Array
}

const SNAPSHOTS = 6

/** The computed times nearest to an even spread. */
export function snapshotTimes(t: Float64Array): number[] {
  const span = t[t.length - 1] - t[0]
  const times = Array.from(
    { length: SNAPSHOTS },
    (_, k) => t[nearest(t, t[0] + (k * span) / (SNAPSHOTS - 1))],
  )
  return [...new Set(times)]
}

function profileAt(solution: Solution, name: string, time: number, label: string, pen: Pen): Profile[] {
  const { t, x } = solution
  const series = solution.series.find((one) => one.name === name)
  if (!series || !x || time < t[0] || time > t[t.length - 1]) return []
  const exact = series.exact && sliceBetween(solution, series.exact, time)
  return [{ label, pen, x, y: sliceBetween(solution, series.values, time), exact }]
}

function profilesOf({ runs, names, time, snapshots }: Profiles, theme: ChartTheme): Profile[] {
  if (snapshots.length > 0) {
    return [...snapshots, ...(snapshots.includes(time) ? [] : [time])].flatMap((at, k) => {
      const colour =
        k < snapshots.length ? rampColour(theme, k / Math.max(1, snapshots.length - 1)) : theme.danger
      return profileAt(runs[0].solution, names[0], at, timeLabel(at), {
        colour,
        width: at === time && theme.medium !== 'print' ? 2.75 : 1.5,
      })
    })
  }
  return runs.flatMap(({ solution, label, isTruth, exactHolds }, run) =>
    names.flatMap((name, k) => {
      const colour = colourOf(theme, run * names.length + k, runs.length * names.length)
      const title = [(names.length > 1 || !label) && symbolOf(name), label].filter(Boolean).join(', ')
      return profileAt(solution, name, time, title, { colour, dashed: isTruth }).map((profile) =>
        exactHolds ? profile : { ...profile, exact: undefined },
      )
    }),
  )
}

function planeOf(profiles: Profiles, theme: ChartTheme): { plane: Plane; lines: Profile[] } {
  const lines = profilesOf(profiles, theme)
  const pen = { colour: theme.ink, width: 1, dashed: true }
  const exact = lines.flatMap(({ x, exact: y }) => (y ? [{ x, y, pen }] : []))
  const ends = profiles.runs.flatMap(({ solution: { x } }) => (x ? [x[0], x[x.length - 1]] : []))
  const legend = [
    ...colourLegend(
      theme,
      lines.map(({ label, pen }) => ({ label, ...pen })),
    ),
    ...(exact.length > 0 ? [{ label: 'exact', pen }] : []),
    ...(profiles.snapshots.length > 0 ? [] : [{ label: `at ${timeLabel(profiles.time)}` }]),
  ]
  const panels = [{ y: profiles.height, curves: [...lines, ...exact] }]
  return { plane: { x: gridAxis('x', Float64Array.from(ends)), panels, legend, ascending: true }, lines }
}

export function profileDrawing(profiles: Profiles): Drawing {
  return {
    figure: (theme, size) => planeOption(planeOf(profiles, theme).plane, theme, size),
    read([across], theme, size) {
      const { plane, lines } = planeOf(profiles, theme)
      const [frame] = layOutPlane(plane, theme, size).frames
      const place = (across - frame.left) / frame.width
      if (place < 0 || place > 1 || lines.length === 0) return undefined
      const x = lines[0].x[nearest(lines[0].x, plane.x.scale.valueAt(place))]
      const values = lines.map((line) => sliceBetween({ t: line.x }, line.y, x)[0])
      const rows = lines.map(({ label, x: nodes }, k) => ({
        label,
        value: nodes.includes(x) ? formatNumber(values[k], 7) : `≈ ${formatNumber(values[k], 4)}`,
      }))
      return {
        pixels: values.map((value) =>
          pixelIn(frame, plane.x.scale.place(x), profiles.height.scale.place(value)),
        ),
        rows: [{ label: 'x', value: formatNumber(x) }, ...rows],
      }
    },
  }
}
