import { printable } from '../../solver/io/text'
import { init } from './echarts'
import { drawFigure, type Figure, type Size } from './figure'
import { PRINT_THEME } from './theme'

export const CSS_PIXELS_PER_INCH = 96

export function figureSvg(figure: Figure, size: Size): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size })
  try {
    chart.setOption(drawFigure(figure, PRINT_THEME, size))
    // XML has no way to spell a control character, and a name may hold one.
    return `<?xml version="1.0" encoding="UTF-8"?>\n${printable(chart.renderToSVGString())}\n`
  } finally {
    chart.dispose()
  }
}

/** The figure on white, with `scale` pixels of the canvas to each of its own. */
export function figureCanvas(figure: Figure, size: Size, scale: number): HTMLCanvasElement {
  const chart = init(document.createElement('div'), null, { ...size, devicePixelRatio: scale })
  try {
    chart.setOption(drawFigure(figure, PRINT_THEME, size))
    return chart.renderToCanvas({ pixelRatio: scale, backgroundColor: PRINT_THEME.ground })
  } finally {
    chart.dispose()
  }
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}

/** Adds a pHYs chunk after the header, so that a page layout gives the picture its intended size. */
export function withResolution(png: Uint8Array, dotsPerInch: number): Uint8Array {
  const [headerEnd, chunkLength] = [33, 21]
  const bytes = new Uint8Array(png.length + chunkLength)
  bytes.set(png.subarray(0, headerEnd))
  bytes.set(png.subarray(headerEnd), headerEnd + chunkLength)
  const chunk = new DataView(bytes.buffer, headerEnd)
  chunk.setUint32(0, 9)
  bytes.set(new TextEncoder().encode('pHYs'), headerEnd + 4)
  for (const offset of [8, 12]) chunk.setUint32(offset, Math.round(dotsPerInch / 0.0254))
  chunk.setUint8(16, 1)
  chunk.setUint32(17, crc32(bytes.subarray(headerEnd + 4, headerEnd + 17)))
  return bytes
}

export async function figurePng(figure: Figure, size: Size, scale: number): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => figureCanvas(figure, size, scale).toBlob(resolve))
  if (!blob) throw new Error('The picture is too large. Choose a smaller size or resolution.')
  return withResolution(new Uint8Array(await blob.arrayBuffer()), scale * CSS_PIXELS_PER_INCH)
}
