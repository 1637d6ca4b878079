import { positionsOf } from '../../../solver/analysis/sweep/grid'
import type { PointStability, SweepPoint } from '../../../solver/analysis/sweep/results'
import { pixelIn } from '../../charts/areas'
import { boxMarks, scatterMarks } from '../../charts/dots'
import type { Figure, Rectangle, Size } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import type { LegendEntry } from '../../charts/legend'
import { lineMark, type Mark, type Point } from '../../charts/marks'
import { layOutPlane, planeOption, type Axis, type Plane } from '../../charts/plane'
import { createScale, extentOf, fitScale } from '../../charts/scale'
import { colourBarMarks, colourBarRoom, paint, shadesFor, type Shades } from '../../charts/shades'
import type { ChartTheme } from '../../charts/theme'
import { zeroLine } from '../chaos/figures'
import type { AxisForm } from './choices'
import { heightsOf, shadeOf, titleOf, VERDICT_NAMES, type Drawing } from './readings'

export interface SweepChart {
  figure: Figure
  /** One for each varied parameter. */
  axes: Axis[]
  frameOf(theme: ChartTheme, size: Size): Rectangle
}

/** A plane, and the width that it leaves free on its right. */
type Layout = (theme: ChartTheme) => { plane: Plane; margin: number }

/** Points that share a colour and a line of the legend. */
interface Group {
  label?: string
  points: SweepPoint[]
  colour(theme: ChartTheme): string
}

const CROSS_REACH = 3
const MAP_LEVELS = 128
/** What a plane already leaves to the right of its frame. */
const OWN_MARGIN = 14
const VERDICT_COLOURS: Record<PointStability['verdict'], number> = {
  stable: 0,
  unstable: 1,
  undecided: 3,
  none: 2,
}

/** Each value has a cell of its own, so the axis reaches half a step past both ends. */
function axisOf({ name, from, to, count, log }: AxisForm): Axis {
  const tight = createScale([Math.min(from, to), Math.max(from, to)], log)
  const half = 0.5 / (count - 1)
  return { title: symbolOf(name), scale: createScale([tight.valueAt(-half), tight.valueAt(1 + half)], log) }
}

function crossMarks([x, y]: Point, colour: string): Mark[] {
  return [-CROSS_REACH, CROSS_REACH].map((rise) => ({
    ...lineMark([x - CROSS_REACH, y - rise], [x + CROSS_REACH, y + rise], { colour, width: 1.25 }),
    z: 3,
  }))
}

function verdictGroups(points: SweepPoint[]): Group[] {
  return (Object.keys(VERDICT_NAMES) as PointStability['verdict'][])
    .map((verdict) => ({
      label: VERDICT_NAMES[verdict],
      points: points.filter(({ stability }) => stability?.verdict === verdict),
      colour: ({ palette }: ChartTheme) => palette[VERDICT_COLOURS[verdict]],
    }))
    .filter((group) => group.points.length > 0)
}

/** A run that has no maximum gives its last value, which must not pass for one. */
function maximaGroups(points: SweepPoint[]): Group[] {
  const resting = points.filter((point) => point.resting)
  const swinging: Group = {
    points: points.filter((point) => !point.resting),
    colour: ({ palette }) => palette[0],
  }
  if (resting.length === 0) return [swinging]
  return [
    { ...swinging, label: 'maxima' },
    { label: 'no maximum: the last value', points: resting, colour: ({ palette }) => palette[2] },
  ]
}

const legendOf = (groups: Group[], theme: ChartTheme): LegendEntry[] =>
  groups.flatMap(({ label, colour }) => (label ? [{ label, pen: { colour: colour(theme) }, dot: true }] : []))

const failuresOf = ({ points }: Drawing): SweepPoint[] => points.filter(({ failure }) => failure)

function lineLayout(drawing: Drawing, x: Axis): Layout {
  const { measure, points } = drawing
  const read = heightsOf(drawing)
  const ordered = points.toSorted((a, b) => a.index - b.index)
  const plain = (k: number, label?: string): Group & { only: number } => ({
    label,
    only: k,
    points: ordered,
    colour: ({ palette }) => palette[k],
  })
  const groups: (Group & { only?: number })[] = {
    stability: () => verdictGroups(ordered),
    extremes: () => [plain(1, 'maximum'), plain(0, 'minimum')],
    bifurcation: () => maximaGroups(ordered),
    final: () => [plain(0)],
    lyapunov: () => [plain(0)],
  }[measure]()
  const clouds = groups.map(({ points, only, colour }) => {
    const [across, up]: number[][] = [[], []]
    for (const point of points) {
      for (const height of only === undefined ? read(point) : [read(point)[only] ?? NaN]) {
        across.push(point.at[0])
        up.push(height)
      }
    }
    return { x: Float64Array.from(across), y: Float64Array.from(up), colour, isJoined: only !== undefined }
  })
  const [low, high] = [-1, 1].map((side) =>
    Float64Array.from(ordered, ({ lyapunov }) =>
      measure === 'lyapunov' && lyapunov ? lyapunov.exponent + side * lyapunov.uncertainty : NaN,
    ),
  )
  const y = { title: titleOf(drawing), scale: fitScale([...clouds.map((cloud) => cloud.y), low, high]) }
  const failed = failuresOf(drawing)
  const bare = measure === 'stability' ? points.filter(({ stability }) => stability?.verdict === 'none') : []
  return (theme) => {
    const alongFoot = (marked: SweepPoint[], frame: Rectangle, colour: string): Mark[] =>
      [...new Set(marked.map(({ at }) => Math.round(pixelIn(frame, x.scale.place(at[0]), 0)[0])))].flatMap(
        (left) => crossMarks([left, frame.top + frame.height - 2 * CROSS_REACH], colour),
      )
    const marks = (frame: Rectangle): Mark[] => [
      ...(measure === 'lyapunov' ? zeroLine(y.scale, frame, theme) : []),
      ...clouds.flatMap((cloud) =>
        scatterMarks(cloud, [x.scale, y.scale], frame, theme, cloud.colour(theme)),
      ),
      ...alongFoot(bare, frame, theme.palette[VERDICT_COLOURS.none]),
      ...alongFoot(failed, frame, theme.danger),
    ]
    const curves = clouds
      .filter(({ isJoined }) => isJoined)
      .map((cloud) => ({ ...cloud, pen: { colour: cloud.colour(theme), width: 1.25 } }))
    const bands = measure === 'lyapunov' ? [{ x: clouds[0].x, low, high, colour: theme.palette[0] }] : []
    const legend = [...legendOf(groups, theme), ...(failed.length > 0 ? [{ label: '× failed' }] : [])]
    return { plane: { x, panels: [{ y, curves, bands, marks }], legend, ascending: true }, margin: 0 }
  }
}

function shadeGroups(drawing: Drawing): { groups: Group[]; shades: Shades } {
  const values = Float64Array.from(drawing.points, shadeOf(drawing))
  const shades = shadesFor(titleOf(drawing), extentOf([values]), drawing.measure === 'lyapunov')
  const groups = Array.from({ length: MAP_LEVELS + 1 }, (_, level): Group => {
    const pixel = new Uint8ClampedArray(4)
    paint(pixel, 0, shades, level / MAP_LEVELS)
    return { points: [], colour: () => `rgb(${pixel.subarray(0, 3).join(',')})` }
  })
  values.forEach((value, k) => {
    if (Number.isFinite(value))
      groups[Math.round(shades.scale.place(value) * MAP_LEVELS)].points.push(drawing.points[k])
  })
  return { groups, shades }
}

function mapLayout(drawing: Drawing, [x, y]: Axis[]): Layout {
  const { sweep } = drawing
  const { groups, shades } =
    drawing.measure === 'stability'
      ? { groups: verdictGroups(drawing.points), shades: undefined }
      : shadeGroups(drawing)
  const failed = failuresOf(drawing)
  // A run that ended early may still have a verdict, and keeps its colour under the cross.
  const blank = failed.filter(({ stability }) => shades || !stability)
  const all: Group[] =
    blank.length > 0 ? [...groups, { label: 'failed', points: blank, colour: ({ frame }) => frame }] : groups
  const key = blank.length < failed.length ? [{ label: '× run failed' }] : []
  const [columns, rows] = sweep.vary.map(({ values }) => values.length)
  return (theme) => {
    const marks = (frame: Rectangle): Mark[] => {
      // Edges on whole pixels leave no seams between cells.
      const corner = (i: number, j: number): number[] => pixelIn(frame, i / columns, j / rows).map(Math.round)
      const boxOf = ({ index }: SweepPoint): number[] => {
        const [i, j] = positionsOf(sweep, index)
        const [[left, bottom], [right, top]] = [corner(i, j), corner(i + 1, j + 1)]
        return [left, top, right - left, bottom - top]
      }
      const hasRoom = Math.min(frame.width / columns, frame.height / rows) > 3 * CROSS_REACH
      return [
        ...all.flatMap(({ points, colour }) => boxMarks(points.flatMap(boxOf), colour(theme))),
        ...(hasRoom ? failed : []).flatMap(({ at }) =>
          crossMarks(pixelIn(frame, x.scale.place(at[0]), y.scale.place(at[1])), '#ffffff'),
        ),
        ...(shades ? colourBarMarks(shades, frame, theme) : []),
      ]
    }
    return {
      plane: { x, panels: [{ y, curves: [], marks }], legend: [...legendOf(all, theme), ...key] },
      margin: shades ? colourBarRoom(shades, theme) - OWN_MARGIN : 0,
    }
  }
}

export function sweepChart(drawing: Drawing): SweepChart {
  const axes = drawing.axes.map(axisOf)
  const layout = axes.length > 1 ? mapLayout(drawing, axes) : lineLayout(drawing, axes[0])
  const laidOut = (theme: ChartTheme, { width, height }: Size): [Plane, ChartTheme, Size] => {
    const { plane, margin } = layout(theme)
    return [plane, theme, { width: width - margin, height }]
  }
  return {
    axes,
    figure: (theme, size) => planeOption(...laidOut(theme, size)),
    frameOf: (theme, size) => layOutPlane(...laidOut(theme, size)).frames[0],
  }
}
