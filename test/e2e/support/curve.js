/** Decodes a PNG of one coloured curve. `rows` holds the curve's lowest pixel in each column that it crosses. */
export function traceCurve(page, png) {
  return page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    const image = await createImageBitmap(new Blob([bytes]))
    const { width, height } = image
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
    context.drawImage(image, 0, 0)
    const { data } = context.getImageData(0, 0, width, height)
    const isColoured = (x, y) => {
      const at = 4 * (y * width + x)
      return Math.abs(data[at] - data[at + 2]) > 80
    }
    const rows = []
    for (let x = 0; x < width; x++) {
      let y = height - 1
      while (y >= 0 && !isColoured(x, y)) y--
      if (y >= 0) rows.push(y)
    }
    return { width, corner: [...data.subarray(0, 4)], rows }
  }, png.toString('base64'))
}
