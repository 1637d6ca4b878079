import { exponentialMoments } from '../../math/legendre'
import { combineRuns } from '../../math/vector'
import type { Modes } from '../../memory/modes'
import type { Kernel } from '../../model/kernel'
import { STAGES, STAGES_TO_LEGENDRE } from './collocation'
import { ROW, type Rung } from './ladder'

/** The rounding error of a sum over the modes, as a share of Σ |w_m z_m|. */
const SUM_ROUNDING = 2 * Number.EPSILON

/** Adds Σ w_m z_m e^(−λ_m θ_j h) to one component's stages, for the modes in `rows`. Returns Σ |w_m z_m|. */
function addModes(
  rows: Float64Array,
  firstMode: number,
  w: Float64Array,
  z: Float64Array,
  zStart: number,
  out: Float64Array,
  at: number,
): number {
  let size = 0
  let h0 = 0,
    h1 = 0,
    h2 = 0,
    h3 = 0,
    h4 = 0,
    h5 = 0,
    h6 = 0,
    h7 = 0
  for (let r = 0, m = firstMode; r < rows.length; r += ROW, m++) {
    const term = w[m] * z[zStart + m]
    size += Math.abs(term)
    h0 += term * rows[r]
    h1 += term * rows[r + 1]
    h2 += term * rows[r + 2]
    h3 += term * rows[r + 3]
    h4 += term * rows[r + 4]
    h5 += term * rows[r + 5]
    h6 += term * rows[r + 6]
    h7 += term * rows[r + 7]
  }
  out[at] += h0
  out[at + 1] += h1
  out[at + 2] += h2
  out[at + 3] += h3
  out[at + 4] += h4
  out[at + 5] += h5
  out[at + 6] += h6
  out[at + 7] += h7
  return size
}

/** z ← e^(−λh) z + Σ_n a_n · moment_n, where a holds h times the Legendre coefficients of f. */
function advanceModes(
  rows: Float64Array,
  a: Float64Array,
  at: number,
  z: Float64Array,
  zStart: number,
): void {
  const a0 = a[at],
    a1 = a[at + 1],
    a2 = a[at + 2],
    a3 = a[at + 3],
    a4 = a[at + 4],
    a5 = a[at + 5],
    a6 = a[at + 6],
    a7 = a[at + 7]
  for (let r = STAGES, m = zStart; r < rows.length; r += ROW, m++) {
    const low = a0 * rows[r] + a1 * rows[r + 1] + (a2 * rows[r + 2] + a3 * rows[r + 3])
    const high = a4 * rows[r + 4] + a5 * rows[r + 5] + (a6 * rows[r + 6] + a7 * rows[r + 7])
    z[m] = rows[r - 1] * z[m] + (low + high)
  }
}

/**
 * The part of d I^q f that lies before the current step. Each mode keeps one number for each component,
 * z = ∫ e^(−λ (t − σ)) f(σ) dσ, with time in units of the span.
 */
export class History {
  /** How far rounding scatters each component's stages in the last `evaluate`, however short the step. */
  readonly noise: Float64Array
  private readonly weights: (Float64Array | undefined)[]
  /** Where each component's modes start. For q = 1 there is one, with rate 0. */
  private readonly starts: Int32Array
  private readonly scales: Float64Array
  private readonly z: Float64Array
  private readonly lastCoefficients: Float64Array
  private lastSize = 0
  /** Faster modes than these were skipped by the last step, and hold nothing. */
  private awake = Infinity

  constructor(
    kernels: readonly Kernel[],
    span: number,
    private readonly modes: Modes,
    modeCount: number,
  ) {
    const weightsByOrder = new Map<number, Float64Array>()
    this.weights = kernels.map(({ q }) => {
      if (q < 1 && !weightsByOrder.has(q)) weightsByOrder.set(q, modes.weights(q, modeCount))
      return weightsByOrder.get(q)
    })
    this.starts = new Int32Array(kernels.length + 1)
    kernels.forEach(({ q }, i) => (this.starts[i + 1] = this.starts[i] + (q < 1 ? modeCount : 1)))
    this.scales = Float64Array.from(kernels, ({ d, q }) => d * span ** q)
    this.noise = new Float64Array(kernels.length)
    this.z = new Float64Array(this.starts[kernels.length])
    this.lastCoefficients = new Float64Array(kernels.length * STAGES)
  }

  /** Writes the history at each stage of a step. */
  evaluate({ slowRows, fastRows }: Rung, out: Float64Array): void {
    const { weights, starts, scales, z } = this
    const { slowCount } = this.modes
    this.wake(slowCount + fastRows.length / ROW)
    out.fill(0)
    for (let i = 0; i < weights.length; i++) {
      const w = weights[i]
      const at = i * STAGES
      if (w) {
        const fast = addModes(fastRows, slowCount, w, z, starts[i], out, at)
        const slow = addModes(slowRows, 0, w, z, starts[i], out, at)
        this.noise[i] = SUM_ROUNDING * scales[i] * (fast + slow)
      }
      for (let j = at; j < at + STAGES; j++) out[j] = scales[i] * (w ? out[j] : z[starts[i]])
    }
  }

  /** Takes in a finished step, given f at its stages. */
  advance({ size, slowRows, fastRows }: Rung, f: Float64Array): void {
    const { weights, starts, z, lastCoefficients: a } = this
    const { slowCount } = this.modes
    for (let i = 0; i < weights.length; i++) {
      const at = i * STAGES
      for (let n = 0; n < (weights[i] ? STAGES : 1); n++) {
        let sum = 0
        for (let k = 0; k < STAGES; k++) sum += STAGES_TO_LEGENDRE[n * STAGES + k] * f[at + k]
        a[at + n] = size * sum
      }
      if (weights[i]) {
        advanceModes(slowRows, a, at, z, starts[i])
        advanceModes(fastRows, a, at, z, starts[i] + slowCount)
      } else {
        z[starts[i]] += a[at]
      }
    }
    this.lastSize = size
    this.awake = slowCount + fastRows.length / ROW
  }

  /** Empties the memory of a component of order 1, and returns what it held. Any other keeps its own, and gives 0. */
  takeIntegral(i: number): number {
    if (this.weights[i]) return 0
    const integral = this.scales[i] * this.z[this.starts[i]]
    this.z[this.starts[i]] = 0
    return integral
  }

  combine(target: number, own: number, source: number, factor: number): void {
    const { starts } = this
    const length = Math.min(starts[target + 1] - starts[target], this.awake)
    combineRuns(this.z, length, starts[target], own, starts[source], factor)
    combineRuns(this.lastCoefficients, STAGES, target * STAGES, own, source * STAGES, factor)
  }

  /** A skipped mode forgets all but the last step, which alone gives its value. */
  private wake(count: number): void {
    if (this.awake >= count) return
    const { weights, starts, z, lastCoefficients: a } = this
    const moments = new Float64Array(STAGES)
    for (; this.awake < count; this.awake++) {
      exponentialMoments(this.modes.rate(this.awake) * this.lastSize, STAGES, moments)
      for (let i = 0; i < weights.length; i++) {
        if (!weights[i]) continue
        let sum = 0
        for (let n = 0; n < STAGES; n++) sum += a[i * STAGES + n] * moments[n]
        z[starts[i] + this.awake] = sum
      }
    }
  }
}
