import type { Rectangle } from './figure'
import { lineMark, textMark, textWidth, titleMark, type Mark, type Point } from './marks'
import type { Axis } from './plane'
import { createScale, ticksOf, type Range, type Scale } from './scale'
import type { ChartTheme } from './theme'

/** Viridis (van der Walt and Smith), whose lightness rises evenly. */
const RISING = '440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725'
/** ColorBrewer's RdBu (Brewer and Harrower), reversed. */
const DIVERGING = '053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f'
const LEVELS = 512
/** Data count as signed once the lesser side of zero reaches this share of the greater. */
const SIGNED_SHARE = 0.1

/** Red, green and blue of each level. */
function colourTable(stops: string): Uint8ClampedArray {
  const colours = stops.split(' ').map((hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16)))
  return new Uint8ClampedArray(3 * LEVELS).map((_, k) => {
    const position = (Math.floor(k / 3) / (LEVELS - 1)) * (colours.length - 1)
    const stop = Math.min(Math.floor(position), colours.length - 2)
    const [from, to] = [colours[stop][k % 3], colours[stop + 1][k % 3]]
    return from + (to - from) * (position - stop)
  })
}

const TABLES = { rising: colourTable(RISING), diverging: colourTable(DIVERGING) }

/** Values as colours. */
export interface Shades extends Axis {
  table: Uint8ClampedArray
}

export function shadesFor(title: string, [low, high]: Range, aboutZero = false): Shades {
  const reach = Math.max(-low, high)
  return aboutZero || Math.min(-low, high) > SIGNED_SHARE * reach
    ? { title, scale: createScale([-reach, reach]), table: TABLES.diverging }
    : { title, scale: createScale([low, high]), table: TABLES.rising }
}

/** Gives a pixel the colour of a place from 0 to 1 on the scale, dimmed to `light`. */
export function paint(
  pixels: Uint8ClampedArray,
  pixel: number,
  { table }: Shades,
  place: number,
  light = 1,
): void {
  const level = 3 * Math.round((place > 1 ? 1 : place > 0 ? place : 0) * (LEVELS - 1))
  pixels[4 * pixel] = table[level] * light
  pixels[4 * pixel + 1] = table[level + 1] * light
  pixels[4 * pixel + 2] = table[level + 2] * light
  pixels[4 * pixel + 3] = 255
}

export function imageMark(picture: ImageData, { left, top, width, height }: Rectangle, z = -1): Mark {
  const image = Object.assign(document.createElement('canvas'), {
    width: picture.width,
    height: picture.height,
  })
  image.getContext('2d')?.putImageData(picture, 0, 0)
  return { type: 'image', silent: true, z, style: { image, x: left, y: top, width, height } }
}

export function outlineMarks({ left, top, width, height }: Rectangle, theme: ChartTheme): Mark[] {
  const corners: Point[] = [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ]
  return corners.map((corner, k) => lineMark(corner, corners[(k + 1) % 4], { colour: theme.frame, width: 1 }))
}

const MOST_TICKS = 7

/** The width of the widest label that an upright axis may have. */
export const labelRoom = (scale: Scale, theme: ChartTheme): number =>
  Math.max(
    ...[2, 4, MOST_TICKS]
      .flatMap((count) => ticksOf(scale, count))
      .map(({ label }) => textWidth(theme, label)),
  )

/** Ticks and labels on the left (−1) or right (1) side of a frame. */
export function sideMarks(scale: Scale, frame: Rectangle, side: -1 | 1, theme: ChartTheme): Mark[] {
  const edge = frame.left + (side > 0 ? frame.width : 0)
  return ticksOf(scale, Math.min(MOST_TICKS, frame.height / 40)).flatMap(({ at, label }) => {
    const level = frame.top + (1 - at) * frame.height
    return [
      lineMark([edge, level], [edge + 4 * side, level], { colour: theme.frame, width: 1 }),
      textMark(theme, label, [edge + 8 * side, level], {
        colour: theme.muted,
        align: side > 0 ? 'left' : 'right',
      }),
    ]
  })
}

const [BAR_GAP, BAR_WIDTH, TITLE_ROOM] = [16, 12, 38]

export const colourBarRoom = ({ scale }: Shades, theme: ChartTheme): number =>
  BAR_GAP + BAR_WIDTH + labelRoom(scale, theme) + TITLE_ROOM

/** A colour bar to the right of a frame. */
export function colourBarMarks(shades: Shades, beside: Rectangle, theme: ChartTheme): Mark[] {
  const right = beside.left + beside.width
  const bar = { ...beside, left: right + BAR_GAP, width: BAR_WIDTH }
  const picture = new ImageData(BAR_WIDTH, Math.max(2, Math.round(bar.height)))
  for (let pixel = 0; pixel < BAR_WIDTH * picture.height; pixel++)
    paint(picture.data, pixel, shades, 1 - Math.floor(pixel / BAR_WIDTH) / (picture.height - 1))
  const titleAt: Point = [right + colourBarRoom(shades, theme) - 18, bar.top + bar.height / 2]
  return [
    imageMark(picture, bar),
    ...outlineMarks(bar, theme),
    ...sideMarks(shades.scale, bar, 1, theme),
    titleMark(theme, shades.title, titleAt, { upright: shades.title.length > 2 }),
  ]
}
