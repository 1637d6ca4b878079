import { boxMarks } from './box'
import { project, type Camera, type Projection } from './camera'
import type { Rectangle, Size } from './figure'
import { textMark } from './marks'
import type { Axis } from './plane'
import { createRaster, type Vertex } from './raster'
import { aspectOf, densityOf, type Relief, type ReliefDrawing } from './relief'
import { colourBarMarks, colourBarRoom, imageMark, labelRoom } from './shades'
import type { ChartTheme } from './theme'

/** Higher than for curves, so that a ridge hides less. */
export const SURFACE_CAMERA: Camera = { azimuth: -35, elevation: 32 }

/** Of the box, against its longer side. */
const BOX_HEIGHT = 0.68
const AMBIENT = 0.62
/** Along the box's longer side. */
const MESH_CELLS = 20
const MESH_WIDTH = 0.8
/** Towards the lamp, which stands above the viewer's left shoulder: right, away and up. */
const LAMP = [-0.4, -0.45, 0.8]
const PICK_RADIUS = 14
/** Between nodes near the pointer, a step of the whole box towards the eye outweighs this many pixels. */
const PICK_DEPTH = 40
/** Room for the labels of the box's right edge. */
const BAR_CLEARANCE = 20
const ABOVE_WALLS = 5

function sidesOf(relief: Relief): number[] {
  const aspect = aspectOf(relief) ?? 1
  return [Math.min(1, aspect), Math.min(1, 1 / aspect), BOX_HEIGHT]
}

function layOut(
  relief: Relief,
  height: Axis,
  camera: Camera,
  theme: ChartTheme,
  size: Size,
): { frame: Rectangle; view: Projection } {
  const left = 36 + labelRoom(height.scale, theme)
  const top = relief.caption ? 24 : 8
  const roomAcross = Math.max(10, size.width - left - colourBarRoom(relief.shades, theme) - BAR_CLEARANCE)
  const roomUp = Math.max(10, size.height - top - 30)
  const sides = sidesOf(relief)
  // From any side, the box is at most as wide as its floor's diagonal and as high as its own.
  const [floor, diagonal] = [Math.hypot(sides[0], sides[1]), Math.hypot(...sides)]
  const side = Math.min(roomAcross / floor, roomUp / diagonal)
  const frame = {
    left: left + (roomAcross - side * floor) / 2,
    top: top + (roomUp - side * diagonal) / 2,
    width: side * floor,
    height: side * diagonal,
  }
  const cube = project(camera, frame)
  const zoom = side / Math.min(frame.width / Math.SQRT2, frame.height / Math.sqrt(3))
  const fit = (place: number, axis: number): number => 0.5 + (place - 0.5) * sides[axis] * zoom
  return {
    frame,
    view: {
      pixel: (x, y, z) => cube.pixel(fit(x, 0), fit(y, 1), fit(z, 2)),
      nearness: (x, y, z) => cube.nearness(fit(x, 0), fit(y, 1), fit(z, 2)),
    },
  }
}

/** Visits each line of nodes across, projected and lit. */
function eachLine(
  relief: Relief,
  height: Axis,
  camera: Camera,
  view: Projection,
  visit: (line: Vertex[], index: number) => void,
): void {
  const [xs, ys] = [relief.across, relief.up].map(({ nodes, scale }) => nodes.map(scale.place))
  const sides = sidesOf(relief)
  const meshCells = sides.map((side) => Math.ceil(side * MESH_CELLS))
  const turn = (camera.azimuth * Math.PI) / 180
  const lampX = LAMP[0] * Math.cos(turn) + LAMP[1] * Math.sin(turn)
  const lampY = LAMP[1] * Math.cos(turn) - LAMP[0] * Math.sin(turn)
  const z = (i: number, j: number): number => height.scale.place(relief.valueAt(i, j))
  for (let j = 0; j < ys.length; j++) {
    const [south, north] = [Math.max(0, j - 1), Math.min(ys.length - 1, j + 1)]
    const line = Array.from(xs, (_, i): Vertex => {
      const [west, east] = [Math.max(0, i - 1), Math.min(xs.length - 1, i + 1)]
      const slopeX = ((z(east, j) - z(west, j)) * sides[2]) / ((xs[east] - xs[west]) * sides[0]) || 0
      const slopeY = ((z(i, north) - z(i, south)) * sides[2]) / ((ys[north] - ys[south]) * sides[1]) || 0
      const facing = (LAMP[2] - slopeX * lampX - slopeY * lampY) / Math.sqrt(1 + slopeX ** 2 + slopeY ** 2)
      const [x, y] = view.pixel(xs[i], ys[j], z(i, j))
      return {
        x,
        y,
        nearness: view.nearness(xs[i], ys[j], z(i, j)),
        place: relief.shades.scale.place(relief.valueAt(i, j)),
        across: xs[i] * meshCells[0],
        up: ys[j] * meshCells[1],
        light: AMBIENT + (1 - AMBIENT) * Math.max(0, facing),
      }
    })
    visit(line, j)
  }
}

export function surface(relief: Relief, height: Axis, camera: Camera): ReliefDrawing {
  return {
    option(theme, size) {
      const { frame, view } = layOut(relief, height, camera, theme, size)
      const density = densityOf(frame, theme.medium === 'print' ? 5 : 2)
      const raster = createRaster(
        Math.ceil(frame.width * density),
        Math.ceil(frame.height * density),
        relief.shades,
        MESH_WIDTH * density,
      )
      let last: Vertex[] = []
      eachLine(relief, height, camera, view, (line) => {
        for (const vertex of line) {
          vertex.x = (vertex.x - frame.left) * density - 0.5
          vertex.y = (vertex.y - frame.top) * density - 0.5
        }
        for (let i = 1; i < last.length; i++) {
          raster.fill(last[i - 1], last[i], line[i])
          raster.fill(last[i - 1], line[i], line[i - 1])
        }
        last = line
      })
      const barHeight = 0.75 * frame.height
      const beside = {
        ...frame,
        width: frame.width + BAR_CLEARANCE,
        top: frame.top + (frame.height - barHeight) / 2,
        height: barHeight,
      }
      return {
        graphic: [
          ...boxMarks([relief.across, relief.up, height], view, theme),
          imageMark(raster.image, frame, ABOVE_WALLS),
          ...colourBarMarks(relief.shades, beside, theme),
          ...(relief.caption
            ? [textMark(theme, relief.caption, [frame.left + frame.width / 2, frame.top - 8])]
            : []),
        ],
      }
    },
    pick(pointer, theme, size) {
      let best = Infinity
      let found: ReturnType<ReliefDrawing['pick']>
      eachLine(relief, height, camera, layOut(relief, height, camera, theme, size).view, (line, j) =>
        line.forEach(({ x, y, nearness }, i) => {
          const distance = Math.hypot(x - pointer[0], y - pointer[1])
          if (!(distance < PICK_RADIUS && distance - PICK_DEPTH * nearness < best)) return
          best = distance - PICK_DEPTH * nearness
          found = { node: [i, j], pixel: [x, y] }
        }),
      )
      return found
    },
  }
}
