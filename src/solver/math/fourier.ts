/** Replaces rows `gap` apart by their discrete Fourier transform. The first row is that from `first` to `end`. */
type Butterfly = (z: Float64Array, first: number, end: number, gap: number) => void

const SIN_THIRD = Math.sqrt(3) / 2
const [COS_1, COS_2] = [1, 2].map((k) => Math.cos((2 * Math.PI * k) / 5))
const [SIN_1, SIN_2] = [1, 2].map((k) => Math.sin((2 * Math.PI * k) / 5))

const ofTwo: Butterfly = (z, first, end, gap) => {
  for (let a = first, b = a + gap; a < end; a++, b++) {
    const p = z[a],
      q = z[b]
    z[a] = p + q
    z[b] = p - q
  }
}

const ofThree: Butterfly = (z, first, end, gap) => {
  for (let a = first; a < end; a += 2) {
    const b = a + gap,
      c = b + gap
    const sumRe = z[b] + z[c],
      sumIm = z[b + 1] + z[c + 1]
    const evenRe = z[a] - sumRe / 2,
      evenIm = z[a + 1] - sumIm / 2
    const oddRe = SIN_THIRD * (z[b + 1] - z[c + 1]),
      oddIm = SIN_THIRD * (z[c] - z[b])
    z[a] += sumRe
    z[a + 1] += sumIm
    z[b] = evenRe + oddRe
    z[b + 1] = evenIm + oddIm
    z[c] = evenRe - oddRe
    z[c + 1] = evenIm - oddIm
  }
}

const ofFour: Butterfly = (z, first, end, gap) => {
  for (let a = first; a < end; a += 2) {
    const b = a + gap,
      c = b + gap,
      d = c + gap
    const evenRe = z[a] + z[c],
      evenIm = z[a + 1] + z[c + 1]
    const oddRe = z[b] + z[d],
      oddIm = z[b + 1] + z[d + 1]
    const gapRe = z[a] - z[c],
      gapIm = z[a + 1] - z[c + 1]
    const turnedRe = z[b + 1] - z[d + 1],
      turnedIm = z[d] - z[b]
    z[a] = evenRe + oddRe
    z[a + 1] = evenIm + oddIm
    z[b] = gapRe + turnedRe
    z[b + 1] = gapIm + turnedIm
    z[c] = evenRe - oddRe
    z[c + 1] = evenIm - oddIm
    z[d] = gapRe - turnedRe
    z[d + 1] = gapIm - turnedIm
  }
}

const ofFive: Butterfly = (z, first, end, gap) => {
  const cos1 = COS_1,
    cos2 = COS_2,
    sin1 = SIN_1,
    sin2 = SIN_2
  for (let a = first; a < end; a += 2) {
    const b = a + gap,
      c = b + gap,
      d = c + gap,
      e = d + gap
    const re = z[a],
      im = z[a + 1]
    const outerRe = z[b] + z[e],
      outerIm = z[b + 1] + z[e + 1]
    const innerRe = z[c] + z[d],
      innerIm = z[c + 1] + z[d + 1]
    // The differences, times −i.
    const wideRe = z[b + 1] - z[e + 1],
      wideIm = z[e] - z[b]
    const narrowRe = z[c + 1] - z[d + 1],
      narrowIm = z[d] - z[c]
    z[a] = re + outerRe + innerRe
    z[a + 1] = im + outerIm + innerIm
    let even = re + cos1 * outerRe + cos2 * innerRe
    let odd = sin1 * wideRe + sin2 * narrowRe
    z[b] = even + odd
    z[e] = even - odd
    even = im + cos1 * outerIm + cos2 * innerIm
    odd = sin1 * wideIm + sin2 * narrowIm
    z[b + 1] = even + odd
    z[e + 1] = even - odd
    even = re + cos2 * outerRe + cos1 * innerRe
    odd = sin2 * wideRe - sin1 * narrowRe
    z[c] = even + odd
    z[d] = even - odd
    even = im + cos2 * outerIm + cos1 * innerIm
    odd = sin2 * wideIm - sin1 * narrowIm
    z[c + 1] = even + odd
    z[d + 1] = even - odd
  }
}

const BUTTERFLIES: Record<number, Butterfly> = { 2: ofTwo, 3: ofThree, 4: ofFour, 5: ofFive }

function radicesOf(length: number): number[] {
  const radix = [5, 4, 3, 2].find((factor) => length % factor === 0)
  return radix ? [radix, ...radicesOf(length / radix)] : []
}

/** Whether a positive length has no prime factor above 5. */
export const hasFastTransform = (length: number): boolean =>
  radicesOf(length).reduce((product, radix) => product * radix, 1) === length

/**
 * Z_k = Σ_j z_j e^(−2πijk/length), for many columns at once, by Cooley and Tukey's method. A row holds `width`
 * numbers, real and imaginary parts in turn, so every inner loop runs along a whole row.
 */
export class Fourier {
  readonly values: Float64Array
  /** Where the caller must put row j in `values`. The results come out in their own order. */
  readonly inputAt: Int32Array
  private readonly radices: number[]
  private readonly cosines: Float64Array
  private readonly sines: Float64Array

  constructor(
    private readonly length: number,
    private readonly width: number,
  ) {
    this.radices = radicesOf(length)
    this.values = new Float64Array(length * width)
    this.inputAt = Int32Array.from({ length }, (_, j) => {
      let reversed = 0
      for (const radix of this.radices.toReversed()) {
        reversed = reversed * radix + (j % radix)
        j = Math.floor(j / radix)
      }
      return reversed * width
    })
    this.cosines = Float64Array.from({ length }, (_, k) => Math.cos((2 * Math.PI * k) / length))
    this.sines = Float64Array.from({ length }, (_, k) => Math.sin((2 * Math.PI * k) / length))
  }

  transform(): void {
    const { values, length, width } = this
    let done = 1
    for (const radix of this.radices) {
      const span = done * radix
      for (let start = 0; start < length; start += span) {
        for (let k = 0, first = start * width; k < done; k++, first += width) {
          for (let r = 1; k > 0 && r < radix; r++)
            this.rotate(first + r * done * width, (k * r * length) / span)
          BUTTERFLIES[radix](values, first, first + width, done * width)
        }
      }
      done = span
    }
  }

  /** Multiplies a row by e^(−2πi · turn/length). */
  private rotate(first: number, turn: number): void {
    const { values: z } = this
    const cos = this.cosines[turn]
    const sin = this.sines[turn]
    for (let at = first, end = first + this.width; at < end; at += 2) {
      const re = z[at]
      const im = z[at + 1]
      z[at] = cos * re + sin * im
      z[at + 1] = cos * im - sin * re
    }
  }
}
