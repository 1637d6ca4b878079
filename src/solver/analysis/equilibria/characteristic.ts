import { DenseLu } from '../../math/dense-lu'
import type { Kernel } from '../../model/kernel'

/** Bounds a count, in about as many complex multiplications. */
const WORK = 1e8
const MOST_STEPS = 20_000

/** Of a matrix given row by row; undefined if it is singular. */
function inverse(matrix: Float64Array, n: number): Float64Array | undefined {
  const lu = new DenseLu(n)
  // The factors are those of the transpose, so that each solution is a row.
  matrix.forEach((value, p) => (lu.values[lu.position(p % n, Math.floor(p / n))] = value))
  if (!lu.factor()) return undefined
  const result = new Float64Array(n * n)
  for (let i = 0; i < n; i++) {
    result[i * n + i] = 1
    lu.solve(result.subarray(i * n, (i + 1) * n))
  }
  return result.every(Number.isFinite) ? result : undefined
}

/** An upper bound on the spectral radius of |A|, by Collatz and Wielandt. */
function radiusBound(matrix: Float64Array, n: number): number {
  let vector = new Float64Array(n).fill(1)
  let bound = Infinity
  for (let sweep = 0; sweep < 5 && bound > 0; sweep++) {
    const image = new Float64Array(n)
    let ratio = 0
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) image[i] += Math.abs(matrix[i * n + j]) * vector[j]
      ratio = Math.max(ratio, image[i] / vector[i])
      image[i] += 1e-30 * vector[i]
    }
    if (ratio < bound) bound = ratio
    vector = image
  }
  return bound
}

/** M = d J (I − c J)⁻¹, with which the linearised system is D^q z = M z in Caputo derivatives. */
export function caputoMatrix(slopes: Float64Array, kernels: readonly Kernel[]): Float64Array | undefined {
  const n = kernels.length
  const rowOf = (p: number): Kernel => kernels[Math.floor(p / n)]
  if (kernels.every(({ c }) => c === 0)) return slopes.map((slope, p) => rowOf(p).d * slope)
  const shifted = slopes.map((slope, p) => (p % (n + 1) === 0 ? 1 : 0) - rowOf(p).c * slope)
  const right = inverse(shifted, n)
  return right?.map((_, p) => {
    let sum = 0
    for (let k = 0, j = p % n; k < n; k++) sum += slopes[p - j + k] * right[k * n + j]
    return rowOf(p).d * sum
  })
}

/** Gauss-Jordan elimination on the n rows of [A | B], which leaves A⁻¹B in place of B. Returns arg det A. */
function eliminate(re: Float64Array, im: Float64Array, n: number): number {
  const width = 2 * n
  const sizeAt = (p: number): number => Math.abs(re[p]) + Math.abs(im[p])
  let angle = 0
  for (let k = 0; k < n; k++) {
    let best = k
    for (let i = k + 1; i < n; i++) if (sizeAt(i * width + k) > sizeAt(best * width + k)) best = i
    const pivot = best * width + k
    const modulus = Math.hypot(re[pivot], im[pivot])
    const [x, y] = [re[pivot] / modulus / modulus, -im[pivot] / modulus / modulus]
    angle += Math.atan2(im[pivot], re[pivot]) + (best === k ? 0 : Math.PI)
    for (let j = k, from = pivot, to = k * width + k; j < width; j++, from++, to++) {
      const a = re[from]
      const b = im[from]
      re[from] = re[to]
      im[from] = im[to]
      re[to] = a * x - b * y
      im[to] = a * y + b * x
    }
    for (let i = 0; i < n; i++) {
      const a = re[i * width + k]
      const b = im[i * width + k]
      if (i === k || (a === 0 && b === 0)) continue
      for (let j = k, from = k * width + k, to = i * width + k; j < width; j++, from++, to++) {
        re[to] -= a * re[from] - b * im[from]
        im[to] -= a * im[from] + b * re[from]
      }
    }
  }
  return angle
}

/** Δ(s) = det(S − M) with S = diag(s^q), as a function of log s = u + iv, so that no power overflows. */
export class Characteristic {
  private readonly re: Float64Array
  private readonly im: Float64Array
  private readonly sizes: Float64Array
  private stepsLeft = 0

  constructor(
    private readonly matrix: Float64Array,
    private readonly orders: readonly number[],
  ) {
    this.re = new Float64Array(2 * matrix.length)
    this.im = new Float64Array(2 * matrix.length)
    this.sizes = new Float64Array(matrix.length)
  }

  /**
   * The number of roots with |arg s| < `angle`, or undefined if it could not be made sure. If Δ(0) = 0, `floor`
   * is the size of s^q below which roots are not looked for.
   */
  rootsWithin(angle: number, floor?: number): number | undefined {
    const { matrix, orders } = this
    const n = orders.length
    const largest = radiusBound(matrix, n)
    if (largest === 0) return 0
    const outer = Math.max(...orders.map((q) => Math.log(2 * largest) / q))
    let inner = Math.max(...orders.map((q) => Math.log(floor ?? 1) / q))
    if (floor === undefined) {
      const inverted = inverse(matrix, n)
      if (!inverted) return undefined
      const least = 0.5 / radiusBound(inverted, n)
      inner = Math.min(...orders.map((q) => Math.log(least) / q))
    }
    if (!(inner < outer)) return undefined
    this.stepsLeft = Math.min(MOST_STEPS, WORK / n ** 3)
    // Δ is real on the real axis, so the upper half of the contour gives half of the turn.
    const turn =
      this.turn(outer, 0, 0, 1, angle) +
      this.turn(outer, angle, -1, 0, outer - inner) +
      this.turn(inner, angle, 0, -1, angle)
    const count = Math.round(turn / Math.PI)
    return count >= 0 && Math.abs(turn / Math.PI - count) < 0.01 ? Math.abs(count) : undefined
  }

  /** Leaves G = (S − M)⁻¹ S in the right half of the work matrix, and returns arg Δ. */
  private angleAt(u: number, v: number): number {
    const { re, im, matrix, orders } = this
    const n = orders.length
    re.fill(0)
    im.fill(0)
    orders.forEach((q, i) => {
      const row = 2 * n * i
      const shrink = Math.exp(-Math.max(0, q * u))
      const power = Math.exp(Math.min(0, q * u))
      for (let j = 0; j < n; j++) re[row + j] = -shrink * matrix[i * n + j]
      re[row + i] += re[row + n + i] = power * Math.cos(q * v)
      im[row + i] = im[row + n + i] = power * Math.sin(q * v)
    })
    return eliminate(re, im, n)
  }

  /**
   * The change of arg Δ along a line. A step h multiplies Δ by det(I + E), E = G diag(e^(qh) − 1). Steps keep the
   * spectral radius of E so small that this turns by Im tr E to within π, so no whole turn can be missed.
   */
  private turn(u: number, v: number, du: number, dv: number, length: number): number {
    const { re, im, sizes, orders } = this
    const n = orders.length
    const radius = Math.min(0.5, Math.sqrt(2.5 / n))
    const highest = Math.max(...orders)
    let angle = this.angleAt(u, v)
    let total = 0
    for (let done = 0; done < length;) {
      for (let p = 0; p < n * n; p++) {
        const place = p + n * (1 + Math.floor(p / n))
        sizes[p] = Math.sqrt(re[place] ** 2 + im[place] ** 2)
      }
      const h = Math.min(length - done, Math.min(20, Math.log1p(radius / radiusBound(sizes, n))) / highest)
      if (--this.stepsLeft < 0 || !(h > 0)) return NaN
      const expected = orders.reduce((sum, q, i) => {
        const [place, growth] = [2 * n * i + n + i, Math.exp(q * h * du)]
        return (
          sum + re[place] * growth * Math.sin(q * h * dv) + im[place] * (growth * Math.cos(q * h * dv) - 1)
        )
      }, 0)
      done = h === length - done ? length : done + h
      const next = this.angleAt(u + done * du, v + done * dv)
      total += next - angle - 2 * Math.PI * Math.round((next - angle - expected) / (2 * Math.PI))
      angle = next
    }
    return total
  }
}
