import { sinPi } from '../math/gamma'

/**
 * The kernel of I^q as a sum of exponentials, for 0 < q < 1 and times in (0, 1]:
 *
 *     t^(q−1)/Γ(q) = (sin πq / π) ∫ e^(−λt) λ^(−q) dλ ≈ Σ w_m e^(−λ_m t).
 *
 * The trapezoid rule in ln λ gives the fast rates e^(m · spacing), m = 1, 2, … Its endless run of rates below 1
 * is interpolated onto a few Chebyshev points, the slow rates. So the rates are the same for every q, and
 * only the weights differ.
 */
export class Modes {
  readonly slowRates: Float64Array
  /** e^(−cutoff) is negligible at this accuracy. */
  readonly cutoff: number

  constructor(
    readonly spacing: number,
    readonly slowCount: number,
  ) {
    this.slowRates = Float64Array.from(
      { length: slowCount },
      (_, i) => Math.sin((Math.PI * i) / (2 * (slowCount - 1))) ** 2,
    )
    this.cutoff = Math.PI ** 2 / spacing
  }

  rate(mode: number): number {
    return mode < this.slowCount ? this.slowRates[mode] : Math.exp((mode - this.slowCount + 1) * this.spacing)
  }

  /** How many modes have not died away by the given time. */
  countAlive(time: number): number {
    return this.slowCount + Math.max(0, Math.ceil(Math.log(this.cutoff / time) / this.spacing))
  }

  weights(q: number, count: number): Float64Array {
    const { spacing, slowCount, slowRates } = this
    const weights = new Float64Array(count)
    const first = (spacing * sinPi(q)) / Math.PI
    for (let m = slowCount; m < count; m++)
      weights[m] = first * Math.exp((1 - q) * (m - slowCount + 1) * spacing)

    // The rule's first rate below these is 1, which is a slow rate itself.
    weights[slowCount - 1] = first
    const shares = new Float64Array(slowCount)
    for (let m = 1; m * spacing < 42; m++) {
      const rate = Math.exp(-m * spacing)
      let total = 0
      for (let i = 0; i < slowCount; i++) {
        const barycentric = (i % 2 ? -1 : 1) * (i === 0 || i === slowCount - 1 ? 0.5 : 1)
        total += shares[i] = barycentric / (rate - slowRates[i])
      }
      const weight = (first * Math.exp(-(1 - q) * m * spacing)) / total
      for (let i = 1; i < slowCount; i++) weights[i] += weight * shares[i]
    }
    // The rate 0 takes the rest of the geometric series of all these weights.
    weights[0] = first / -Math.expm1(-(1 - q) * spacing)
    for (let i = 1; i < slowCount; i++) weights[0] -= weights[i]
    return weights
  }
}

/** Each with the tightest tolerance that it serves; the kernel's relative error is about e^(−π²/spacing). */
const GRADES: readonly [number, Modes][] = [
  [3e-7, new Modes(0.5, 7)],
  [1e-9, new Modes(0.385, 9)],
  [5e-13, new Modes(0.31, 11)],
]
export const FINEST_MODES = new Modes(0.265, 12)

export function modesFor(tolerance: number): Modes {
  return GRADES.find(([tightest]) => tolerance >= tightest)?.[1] ?? FINEST_MODES
}
