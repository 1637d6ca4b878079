import { Fourier } from './fourier'

/**
 * F_k = Σ_j f_j sin(πjk/N) down each column, for 0 < j, k < N, where N has a fast transform. Doing it twice
 * multiplies by N/2.
 *
 * With g_j = sin(πj/N) (f_j + f_(N−j)) + (f_j − f_(N−j))/2, the Fourier sine sums of g are F_2k and its cosine
 * sums are F_(2k+1) − F_(2k−1). All is linear, so two columns go through as one complex column.
 */
export class SineTransform {
  /** The columns, made even by one that must hold zeros. */
  readonly width: number
  /** Row j starts at j · width, and row 0 is not used. */
  readonly values: Float64Array
  private readonly fourier: Fourier
  private readonly sines: Float64Array

  constructor(
    private readonly length: number,
    columns: number,
  ) {
    this.width = columns + (columns % 2)
    this.values = new Float64Array(length * this.width)
    this.fourier = new Fourier(length, this.width)
    this.sines = Float64Array.from({ length }, (_, j) => Math.sin((Math.PI * j) / length))
  }

  transform(): void {
    this.fold()
    this.fourier.transform()
    this.unfold()
  }

  private fold(): void {
    const { length, width, values: f, sines } = this
    const { values: g, inputAt } = this.fourier
    g.fill(0, 0, width)
    for (let j = 1; 2 * j <= length; j++) {
      const sine = sines[j]
      const own = inputAt[j]
      const mirror = inputAt[length - j]
      for (let c = 0, low = j * width, high = (length - j) * width; c < width; c++) {
        const even = sine * (f[low + c] + f[high + c])
        const odd = 0.5 * (f[low + c] - f[high + c])
        g[own + c] = even + odd
        g[mirror + c] = even - odd
      }
    }
  }

  private unfold(): void {
    const { length, width, values: f } = this
    const { values: g } = this.fourier
    for (let c = 0; c < width; c++) f[width + c] = 0.5 * g[c]
    for (let k = 1; 2 * k < length; k++) {
      const low = k * width
      const high = (length - k) * width
      for (let c = 0, at = 2 * low; c < width; c += 2, at += 2) {
        f[at] = 0.5 * (g[high + c + 1] - g[low + c + 1])
        f[at + 1] = 0.5 * (g[low + c] - g[high + c])
      }
      if (2 * k + 1 === length) break
      for (let c = 0, at = 2 * low + width; c < width; c++, at++)
        f[at] = f[at - 2 * width] + 0.5 * (g[low + c] + g[high + c])
    }
  }
}
