import { paint, type Shades } from './shades'

/** A corner of a triangle, in pixels of the picture. */
export interface Vertex {
  x: number
  y: number
  nearness: number
  /** On the colour scale. */
  place: number
  light: number
  /** The lines of the mesh lie where these are whole. */
  across: number
  up: number
}

/** Lets a pixel on a shared edge belong to both triangles, so that rounding leaves no hole. */
const OVERLAP = -1e-9
const MESH_DARKNESS = 0.3

const offWhole = (value: number): number => Math.abs(value - Math.round(value))

/** A picture of smoothly shaded triangles, in which the nearer hides the farther. One with a NaN is left out. */
export function createRaster(
  width: number,
  height: number,
  shades: Shades,
  meshWidth: number,
): { image: ImageData; fill(a: Vertex, b: Vertex, c: Vertex): void } {
  const image = new ImageData(width, height)
  const pixels = image.data
  const depths = new Float32Array(width * height).fill(-Infinity)
  function fill(a: Vertex, b: Vertex, c: Vertex): void {
    const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)
    if (!area) return
    // The pixels between two lines of the mesh.
    const [gapAcross, gapUp] = (['across', 'up'] as const).map((key) => {
      const [toB, toC] = [b[key] - a[key], c[key] - a[key]]
      return (
        Math.abs(area) /
        Math.hypot(toB * (c.y - a.y) - toC * (b.y - a.y), toC * (b.x - a.x) - toB * (c.x - a.x))
      )
    })
    const left = Math.max(0, Math.ceil(Math.min(a.x, b.x, c.x)))
    const right = Math.min(width - 1, Math.max(a.x, b.x, c.x))
    const bottom = Math.min(height - 1, Math.max(a.y, b.y, c.y))
    for (let y = Math.max(0, Math.ceil(Math.min(a.y, b.y, c.y))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const ofB = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area
        const ofC = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area
        const ofA = 1 - ofB - ofC
        if (ofA < OVERLAP || ofB < OVERLAP || ofC < OVERLAP) continue
        const pixel = y * width + x
        const nearness = ofA * a.nearness + ofB * b.nearness + ofC * c.nearness
        if (nearness <= depths[pixel]) continue
        depths[pixel] = nearness
        const place = ofA * a.place + ofB * b.place + ofC * c.place
        const distance = Math.min(
          offWhole(ofA * a.across + ofB * b.across + ofC * c.across) * gapAcross,
          offWhole(ofA * a.up + ofB * b.up + ofC * c.up) * gapUp,
        )
        const mesh = distance < meshWidth ? 1 - MESH_DARKNESS * (1 - distance / meshWidth) : 1
        paint(pixels, pixel, shades, place, mesh * (ofA * a.light + ofB * b.light + ofC * c.light))
      }
    }
  }
  return { image, fill }
}
