import type { Projection } from './camera'
import { lineMark, textMark, textWidth, titleMark, type Mark, type Point } from './marks'
import type { Axis } from './plane'
import { ticksOf, type Tick } from './scale'
import { FONT_SIZE, type ChartTheme } from './theme'

type Corner = readonly number[]

const DIMENSIONS = [0, 1, 2]
const SHORTEST_LABELLED_EDGE = 36

const moved = (corner: Corner, dimension: number, place: number): Corner => corner.with(dimension, place)

/** The corner where the three far walls meet. */
function farCorner(view: Projection): Corner {
  const origin = view.nearness(0, 0, 0)
  return [view.nearness(1, 0, 0), view.nearness(0, 1, 0), view.nearness(0, 0, 1)].map((end) =>
    end < origin ? 1 : 0,
  )
}

/** Ticks, labels and title along the edge between two pixels, on the side that faces away from `centre`. */
function edgeMarks(theme: ChartTheme, title: string, ticks: Tick[], [from, to, centre]: Point[]): Mark[] {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const length = Math.hypot(dx, dy)
  if (length < SHORTEST_LABELLED_EDGE) return []
  const side = Math.sign((from[0] - centre[0]) * -dy + (from[1] - centre[1]) * dx) || 1
  const [outX, outY] = [(side * -dy) / length, (side * dx) / length]
  const beside = (at: number, distance: number): Point => [
    from[0] + at * dx + distance * outX,
    from[1] + at * dy + distance * outY,
  ]
  const reach = (text: string): number => Math.abs(outX) * textWidth(theme, text) + Math.abs(outY) * FONT_SIZE
  const widest = Math.max(...ticks.map(({ label }) => reach(label)))
  const pen = { colour: theme.frame, width: 1 }
  const upright = Math.abs(outX) > 0.99 && title.length > 2
  return [
    lineMark(from, to, pen),
    ...ticks.flatMap(({ at, label }) => [
      lineMark(beside(at, 0), beside(at, 4), pen),
      textMark(theme, label, beside(at, 7 + reach(label) / 2), { colour: theme.muted }),
    ]),
    titleMark(theme, title, beside(0.5, 14 + widest + (upright ? FONT_SIZE : reach(title)) / 2), { upright }),
  ]
}

/** The three far walls of the unit cube with their grid, and a labelled edge for each axis. */
export function boxMarks(axes: readonly Axis[], view: Projection, theme: ChartTheme): Mark[] {
  const pixel = ([x, y, z]: Corner): Point => view.pixel(x, y, z)
  const far = farCorner(view)
  const flipped = (corner: Corner, dimension: number): Corner =>
    moved(corner, dimension, 1 - corner[dimension])
  return DIMENSIONS.flatMap((along) => {
    const ends = (corner: Corner): Point[] => [0, 1].map((place) => pixel(moved(corner, along, place)))
    // Two edges along this axis lie on the outline; z takes the left one, x and y the one on the floor.
    const outline = DIMENSIONS.filter((other) => other !== along).map((other) => flipped(far, other))
    const edge = along === 2 && pixel(outline[1])[0] < pixel(outline[0])[0] ? outline[1] : outline[0]
    const [from, to] = ends(edge)
    const length = Math.hypot(to[0] - from[0], to[1] - from[1])
    const ticks = ticksOf(axes[along].scale, Math.min(6, length / 44))
    const grid = [0, ...ticks.map(({ at }) => at), 1].flatMap((at) =>
      outline.map((corner) =>
        lineMark(pixel(moved(far, along, at)), pixel(moved(corner, along, at)), {
          colour: at === 0 || at === 1 ? theme.frame : theme.grid,
          width: at === 0 || at === 1 ? 0.35 : 1,
        }),
      ),
    )
    // A label at the very end would run into that of the neighbouring axis.
    const inner = ticks.length > 3 ? ticks.filter(({ at }) => Math.min(at, 1 - at) * length > 5) : ticks
    return [...grid, ...edgeMarks(theme, axes[along].title, inner, [from, to, view.pixel(0.5, 0.5, 0.5)])]
  })
}
