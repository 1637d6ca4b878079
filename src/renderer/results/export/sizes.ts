import type { Size } from '../../charts/figure'

export interface PictureSize extends Size {
  /** Pixels of the file to each pixel of the layout. */
  scale: number
}

/** Text comes out at 9 pt, and a scale of 6.25 is 600 dpi. */
export const PRESETS: readonly (PictureSize & { name: string })[] = [
  { name: 'One column', width: 320, height: 260, scale: 6.25 },
  { name: 'Full page', width: 680, height: 440, scale: 6.25 },
  { name: 'Slide', width: 640, height: 360, scale: 3 },
]

export const SIDE = { min: 200, max: 4000 }
export const SCALE = { min: 1, max: 16 }
/** What every browser's canvas can hold. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_384, 100e6]

export function sizeProblem({ width, height, scale }: PictureSize): string | undefined {
  if (![width, height].every((side) => Number.isInteger(side) && side >= SIDE.min && side <= SIDE.max)) {
    return `The width and height must be whole numbers from ${SIDE.min} to ${SIDE.max}.`
  }
  if (!(scale >= SCALE.min && scale <= SCALE.max))
    return `The scale must be from ${SCALE.min} to ${SCALE.max}.`
  const tooLarge = Math.max(width, height) * scale > LONGEST_SIDE || width * height * scale ** 2 > MOST_PIXELS
  return tooLarge ? 'The picture would be too large. Choose a smaller size or scale.' : undefined
}
