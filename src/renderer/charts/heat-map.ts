import { pixelIn } from './areas'
import type { Rectangle, Size } from './figure'
import { lineMark, textMark, titleMark, type Mark } from './marks'
import { horizontalTicks } from './plane'
import { aspectOf, densityOf, type GridAxis, type Relief, type ReliefDrawing } from './relief'
import { bracket, nearest } from './scale'
import { colourBarMarks, colourBarRoom, imageMark, labelRoom, outlineMarks, paint, sideMarks } from './shades'
import type { ChartTheme } from './theme'

const [TOP, CAPTION_ROOM, BOTTOM, TITLE_ROOM] = [14, 16, 46, 36]

function frameOf(relief: Relief, theme: ChartTheme, size: Size): Rectangle {
  const left = TITLE_ROOM + labelRoom(relief.up.scale, theme)
  const top = TOP + (relief.caption ? CAPTION_ROOM : 0)
  const roomAcross = Math.max(10, size.width - left - colourBarRoom(relief.shades, theme))
  const roomUp = Math.max(10, size.height - top - BOTTOM)
  const aspect = aspectOf(relief) ?? roomAcross / roomUp
  const width = Math.min(roomAcross, roomUp * aspect)
  return {
    left: Math.round(left + (roomAcross - width) / 2),
    top: Math.round(top + (roomUp - width / aspect) / 2),
    width: Math.round(width),
    height: Math.round(width / aspect),
  }
}

const pixelBrackets = ({ nodes, scale }: GridAxis, count: number): ReturnType<typeof bracket>[] =>
  Array.from({ length: count }, (_, k) => bracket(nodes, scale.valueAt((k + 0.5) / count)))

/** Values are interpolated, and not colours, so that every pixel's colour is on the bar. */
function picture({ across, up, valueAt, shades }: Relief, width: number, height: number): ImageData {
  const image = new ImageData(width, height)
  const pixels = image.data
  const columns = pixelBrackets(across, width)
  const line = new Float64Array(across.nodes.length)
  const mixed = (from: number, to: number, share: number): number => {
    const value = from + (to - from) * share
    return Number.isNaN(value) ? (share < 0.5 ? from : to) : value
  }
  pixelBrackets(up, height).forEach(({ before, after, share }, row) => {
    for (let i = 0; i < line.length; i++)
      line[i] = mixed(shades.scale.place(valueAt(i, before)), shades.scale.place(valueAt(i, after)), share)
    for (let k = 0; k < width; k++) {
      const place = mixed(line[columns[k].before], line[columns[k].after], columns[k].share)
      if (!Number.isNaN(place)) paint(pixels, (height - 1 - row) * width + k, shades, place)
    }
  })
  return image
}

function axisMarks({ across, up, caption }: Relief, frame: Rectangle, theme: ChartTheme): Mark[] {
  const [middle, bottom] = pixelIn(frame, 0.5, 0)
  return [
    ...outlineMarks(frame, theme),
    ...sideMarks(up.scale, frame, -1, theme),
    ...horizontalTicks(theme, across.scale, frame.width).flatMap(({ at, label }) => {
      const [x] = pixelIn(frame, at, 0)
      return [
        lineMark([x, bottom], [x, bottom + 4], { colour: theme.frame, width: 1 }),
        textMark(theme, label, [x, bottom + 14], { colour: theme.muted }),
      ]
    }),
    titleMark(theme, across.title, [middle, bottom + 33]),
    titleMark(theme, up.title, [frame.left - labelRoom(up.scale, theme) - 22, frame.top + frame.height / 2]),
    ...(caption ? [textMark(theme, caption, [middle, frame.top - 12])] : []),
  ]
}

export function heatMap(relief: Relief): ReliefDrawing {
  const { across, up } = relief
  return {
    option(theme, size) {
      const frame = frameOf(relief, theme, size)
      const density = densityOf(frame, theme.medium === 'print' ? 3 : 1)
      const image = picture(relief, Math.ceil(frame.width * density), Math.ceil(frame.height * density))
      return {
        graphic: [
          imageMark(image, frame),
          ...axisMarks(relief, frame, theme),
          ...colourBarMarks(relief.shades, frame, theme),
        ],
      }
    },
    pick([x, y], theme, size) {
      const frame = frameOf(relief, theme, size)
      const places = [(x - frame.left) / frame.width, 1 - (y - frame.top) / frame.height]
      if (places.some((place) => place < 0 || place > 1)) return undefined
      const [i, j] = [across, up].map(({ nodes, scale }, k) => nearest(nodes, scale.valueAt(places[k])))
      return {
        node: [i, j],
        pixel: pixelIn(frame, across.scale.place(across.nodes[i]), up.scale.place(up.nodes[j])),
      }
    },
  }
}
