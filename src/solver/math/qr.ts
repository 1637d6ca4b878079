import { Complex } from './complex'

const MOST_SWEEPS = 200

/**
 * The QR algorithm with one complex shift, on a matrix whose entries are at most about 1. The eigenvalue routine of
 * ml-matrix has no bound on its sweeps, and never returns for some small matrices of zeros and ones.
 */
class ShiftedQr {
  private readonly size: number
  private readonly re: Float64Array
  private readonly im: Float64Array

  constructor(rows: readonly (readonly number[])[]) {
    const n = (this.size = rows.length)
    this.re = Float64Array.from(rows.flat())
    this.im = new Float64Array(n * n)
    for (let j = 0; j < n - 2; j++) {
      for (let i = n - 2; i > j; i--) this.rotate(i, this.at(i, j), this.at(i + 1, j), 0, n - 1)
    }
  }

  eigenvalues(): Complex[] {
    const found: Complex[] = []
    for (let last = this.size - 1, sweeps = 0; last >= 0;) {
      let first = last
      // Asking less and less of a stubborn entry makes an end certain.
      const negligible = Number.EPSILON * 1.25 ** Math.max(0, sweeps - 30)
      while (first > 0 && this.at(first, first - 1).modulus > negligible) first--
      if (first === last || sweeps === MOST_SWEEPS) {
        found.push(this.at(last, last--))
        sweeps = 0
        continue
      }
      const shift = ++sweeps % 10 === 0 ? Complex.polar(0.5, sweeps) : this.wilkinsonShift(last)
      this.rotate(first, this.at(first, first).plus(shift, -1), this.at(first + 1, first), first, last)
      for (let k = first + 1; k < last; k++)
        this.rotate(k, this.at(k, k - 1), this.at(k + 1, k - 1), first, last)
    }
    return found
  }

  private at(row: number, column: number): Complex {
    return new Complex(this.re[row * this.size + column], this.im[row * this.size + column])
  }

  /** The eigenvalue of the last 2 × 2 block that is nearer to its corner. */
  private wilkinsonShift(last: number): Complex {
    const corner = this.at(last, last)
    const half = this.at(last - 1, last - 1)
      .plus(corner, -1)
      .scaled(0.5)
    const root = half
      .times(half)
      .plus(this.at(last - 1, last).times(this.at(last, last - 1)))
      .power(0.5)
    return corner.plus(half).plus(root, half.times(root.conjugate()).re > 0 ? -1 : 1)
  }

  /** The similarity in rows and columns k and k + 1 that would turn the column (x, y) into (r, 0). */
  private rotate(k: number, x: Complex, y: Complex, first: number, last: number): void {
    if (y.modulus < 1e-100) return
    const n = this.size
    const scale = 1 / Math.hypot(x.modulus, y.modulus)
    const [c, s] = [x.scaled(scale), y.scaled(scale)]
    this.mix(k * n + first, k * n + last, 1, n, c, s)
    this.mix(first * n + k, last * n + k, n, 1, c.conjugate(), s.conjugate())
  }

  /** (u, v) ← (c̄ u + s̄ v, c v − s u), for entries u along a line and their partners v. */
  private mix(from: number, to: number, stride: number, partner: number, c: Complex, s: Complex): void {
    const { re, im } = this
    for (let u = from, v = from + partner; u <= to; u += stride, v += stride) {
      const ur = re[u]
      const ui = im[u]
      re[u] = c.re * ur + c.im * ui + s.re * re[v] + s.im * im[v]
      im[u] = c.re * ui - c.im * ur + s.re * im[v] - s.im * re[v]
      const vr = re[v]
      re[v] = c.re * vr - c.im * im[v] - s.re * ur + s.im * ui
      im[v] = c.re * im[v] + c.im * vr - s.re * ui - s.im * ur
    }
  }
}

/** Of a real matrix with entries of at most about 1. An imaginary part that is only rounding becomes 0. */
export function denseEigenvalues(rows: readonly (readonly number[])[]): Complex[] {
  if (rows.length === 1) return [new Complex(rows[0][0])]
  return new ShiftedQr(rows)
    .eigenvalues()
    .map((value) => (Math.abs(value.im) < 1e-14 + 1e-10 * value.modulus ? new Complex(value.re) : value))
}
