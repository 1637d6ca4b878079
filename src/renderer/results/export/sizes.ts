import type { Size } from '../../charts/figure'
import { CSS_PIXELS_PER_INCH } from '../../charts/image'

/** A picture as a journal asks for it: its sides in millimetres, and its resolution. */
export interface PrintSize extends Size {
  dpi: number
}

export const PRESETS: readonly (PrintSize & { name: string })[] = [
  { name: 'One column', width: 85, height: 70, dpi: 600 },
  { name: 'Full page', width: 180, height: 115, dpi: 600 },
  { name: 'Slide', width: 160, height: 90, dpi: 300 },
]

export const SIDE = { min: 50, max: 1000 }
export const DPI = { min: 72, max: 1500 }
const PIXELS_PER_MM = CSS_PIXELS_PER_INCH / 25.4
/** What every browser's canvas can hold. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_384, 100e6]

/** The size to lay a figure out at, which sets its text at 9 pt, and the file's pixels to each of that layout. */
export function layoutOf({ width, height, dpi }: PrintSize): { size: Size; scale: number } {
  const size = { width: Math.round(width * PIXELS_PER_MM), height: Math.round(height * PIXELS_PER_MM) }
  return { size, scale: dpi / CSS_PIXELS_PER_INCH }
}

export function asOnScreen({ width, height }: Size): PrintSize {
  const side = (pixels: number): number =>
    Math.min(SIDE.max, Math.max(SIDE.min, Math.round(pixels / PIXELS_PER_MM)))
  return { width: side(width), height: side(height), dpi: 2 * CSS_PIXELS_PER_INCH }
}

export function sizeProblem(chosen: PrintSize): string | undefined {
  if (![chosen.width, chosen.height].every((side) => side >= SIDE.min && side <= SIDE.max)) {
    return `The width and height must be from ${SIDE.min} to ${SIDE.max} mm.`
  }
  if (!(chosen.dpi >= DPI.min && chosen.dpi <= DPI.max))
    return `The resolution must be from ${DPI.min} to ${DPI.max} dpi.`
  const { size, scale } = layoutOf(chosen)
  const [width, height] = [size.width * scale, size.height * scale]
  const tooLarge = Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS
  return tooLarge ? 'The picture would be too large. Choose a smaller size or resolution.' : undefined
}
