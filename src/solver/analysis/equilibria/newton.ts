import { RankedLu } from './elimination'
import type { Field } from './steady'

/** The share of the size of its terms that f may keep at a root. */
const RESIDUAL = 2e-14
const MOST_ITERATIONS = 120
const MOST_STALLS = 4
const FARTHEST = 1e40

export const moved = (y: Float64Array, along: Float64Array, factor: number): Float64Array =>
  y.map((value, j) => value + factor * along[j])

/** Numbers between 1/2 and 1 with no simple relation between them. */
export const irregular = (j: number): number => 0.5 + (((j + 1) * 0.6180339887) % 0.5)

/** Newton's method for f = 0. Its tests are relative to the terms of f, so that units do not matter. */
export class RootFinder {
  /** How many matrices have been factored, as a measure of work. */
  factorings = 0
  private readonly lu: RankedLu
  private readonly f: Float64Array
  private readonly slopes: Float64Array
  private readonly units: Float64Array
  private readonly correction: Float64Array

  constructor(
    readonly field: Field,
    /** A typical size for each unknown. */
    readonly scales: Float64Array,
  ) {
    const n = field.size
    this.lu = new RankedLu(n)
    this.f = new Float64Array(2 * n)
    this.slopes = new Float64Array(n * n)
    this.units = new Float64Array(n)
    this.correction = new Float64Array(n)
  }

  dot(a: Float64Array, b: Float64Array): number {
    let sum = 0
    for (let j = 0; j < a.length; j++) sum += (a[j] / this.scales[j]) * (b[j] / this.scales[j])
    return sum
  }

  length(a: Float64Array): number {
    return Math.sqrt(this.dot(a, a))
  }

  distance(a: Float64Array, b: Float64Array): number {
    return this.length(moved(a, b, -1))
  }

  /** What is left of a vector across an orthonormal basis. */
  across(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
    return basis.reduce((rest, unit) => moved(rest, unit, -this.dot(rest, unit)), vector)
  }

  /** Passes over a vector of which no more than the share `least` is new. */
  orthonormal(vectors: readonly Float64Array[], least = 0): Float64Array[] {
    const basis: Float64Array[] = []
    for (const vector of vectors) {
      const rest = this.across(this.across(vector, basis), basis)
      const length = this.length(rest)
      if (length > least * this.length(vector)) basis.push(rest.map((value) => value / length))
    }
    return basis
  }

  nullSpace(y: Float64Array): Float64Array[] {
    this.field.jacobian(y, this.slopes)
    this.factor(y)
    return this.orthonormal(this.lu.nullSpace())
  }

  /** The directions in which f hardly changes. Rounding can hide these from `nullSpace`. */
  weakDirections(y: Float64Array): Float64Array[] {
    this.field.jacobian(y, this.slopes)
    this.lu.values.set(this.slopes)
    this.lu.factor(
      y.map((value, j) => Math.abs(value) + this.scales[j]),
      true,
    )
    return this.orthonormal(this.lu.nullSpace())
  }

  /** How far the true root may lie from y, for what is left of f and for its rounding. */
  uncertainty(y: Float64Array): Float64Array {
    const { f, field } = this
    this.evaluate(y)
    field.jacobian(y, this.slopes)
    this.factor(y)
    const noise = y.map((_, i) => Math.abs(f[i]) + Number.EPSILON * irregular(i) * f[field.size + i])
    const error = new Float64Array(field.size)
    this.lu.solve(noise, error)
    return error
  }

  isRoot(y: Float64Array): boolean {
    const { f, slopes } = this
    const n = y.length
    if (!this.evaluate(y)) return false
    this.field.jacobian(y, slopes, Number.EPSILON)
    let steep: number[] | undefined
    for (let i = 0; i < n; i++) {
      if (Math.abs(f[i]) <= RESIDUAL * f[n + i]) continue
      let size = f[n + i]
      for (let j = 0; j < n; j++) size += Math.abs(slopes[i * n + j] * y[j])
      if (!(Math.abs(f[i]) <= RESIDUAL * size)) return false
      ;(steep ??= []).push(i)
    }
    if (!steep) return true
    // Only its slope excuses such a residual. Beside a root f then grows, and beside a pole it does not.
    const beside = new Float64Array(2 * n)
    const nudged = y.map((value, j) => value * (1 + 1e-9 * irregular(j)))
    this.field.values(0, nudged, beside)
    return steep.every((i) => !(Math.abs(beside[i]) < 100 * Math.abs(f[i])))
  }

  /** Undamped steps leap between basins and across scales; damped ones stay near their start. */
  solve(start: Float64Array, isDamped: boolean): Float64Array | undefined {
    let y = start.slice()
    let next = start.slice()
    const step = new Float64Array(y.length)
    if (!this.evaluate(y)) return undefined
    for (let iteration = 0, stalls = 0; iteration < MOST_ITERATIONS && stalls < MOST_STALLS; iteration++) {
      if (this.isRoot(y)) return this.polished(y)
      const length = this.newtonStep(y, step)
      if (!(length > 0 && length < FARTHEST)) return undefined
      let halvings = 0
      for (; ; halvings++) {
        if (halvings > 40) return undefined
        this.advance(y, step, 0.5 ** halvings, next)
        if (!this.evaluate(next)) continue
        if (!isDamped || halvings >= 8) break
        // Deuflhard's test, which no scaling of the equations changes.
        this.lu.solve(this.f, this.correction)
        if (this.length(this.correction) < length || length < 1e-9 * this.length(y)) break
      }
      if (halvings >= 8 || length < 1e-15 * this.length(y)) stalls++
      ;[y, next] = [next, y]
      const zeroed = this.withZeros(y, (j) => Math.abs(step[j]) > 0.05 * Math.abs(y[j]), 1e-7)
      if (zeroed) return this.polished(zeroed)
    }
    return undefined
  }

  private evaluate(y: Float64Array): boolean {
    this.field.values(0, y, this.f)
    for (let i = 0; i < this.f.length; i++) if (!Number.isFinite(this.f[i])) return false
    return true
  }

  private factor(y: Float64Array): void {
    for (let j = 0; j < y.length; j++) this.units[j] = Math.abs(y[j]) + 1e-3 * this.scales[j]
    this.lu.values.set(this.slopes)
    this.lu.factor(this.units)
    this.factorings++
  }

  /** The shortest correction, from the f and slopes that `isRoot` has left. Returns its length. */
  private newtonStep(y: Float64Array, step: Float64Array): number {
    this.factor(y)
    this.lu.solve(this.f, step)
    if (this.lu.rank < y.length) step.set(this.across(step, this.orthonormal(this.lu.nullSpace())))
    return this.length(step)
  }

  private advance(y: Float64Array, step: Float64Array, share: number, out: Float64Array): void {
    for (let j = 0; j < y.length; j++) {
      const value = y[j] - share * step[j]
      out[j] = Math.abs(value) <= 1e-13 * Math.abs(y[j]) ? 0 : value
    }
  }

  /** A root that has 0 for those of the chosen unknowns that are small, if there is one. */
  private withZeros(
    y: Float64Array,
    isChosen: (j: number) => boolean,
    small: number,
  ): Float64Array | undefined {
    let zeroed: Float64Array | undefined
    for (let j = 0; j < y.length; j++) {
      if (y[j] !== 0 && Math.abs(y[j]) < small * this.scales[j] && isChosen(j)) (zeroed ??= y.slice())[j] = 0
    }
    return zeroed && this.isRoot(zeroed) ? zeroed : undefined
  }

  /** One more step, and 0 for what only rounding keeps from it. */
  private polished(root: Float64Array): Float64Array {
    const step = new Float64Array(root.length)
    const next = root.slice()
    const length = this.newtonStep(root, step)
    this.advance(root, step, 1, next)
    const y = length < 1e-6 * (1 + this.length(root)) && this.isRoot(next) ? next : root
    if (y.every((value, j) => value === 0 || Math.abs(value) > 1e-4 * this.scales[j])) return y
    const error = this.uncertainty(y)
    const isNoise = (j: number): boolean => Math.abs(y[j]) < 100 * Math.abs(error[j])
    return this.withZeros(y, isNoise, 1e-4) ?? this.withZeros(y, () => true, 1e-14) ?? y
  }
}
