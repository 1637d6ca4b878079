import { exactProduct, wideSum } from '../double-double'
import { digamma, gamma, logGamma, reciprocalGamma, sinPi } from '../gamma'

/** A sum, and the sum of its terms' sizes, which bounds its rounding error. */
export interface Sum {
  value: number
  size: number
}

const MOST_TERMS = 4000
const NEGLIGIBLE = 1e-18
/** Beyond this, Γ leaves the range of doubles. */
const GAMMA_RANGE = 170

/** The coefficients 1/Γ(b + k step), computed as they are needed. */
export class GammaSeries {
  private readonly coefficients: number[] = []
  /** A coefficient's size without the factor sin(πx), which may vanish long before the series has converged. */
  private readonly envelopes: number[] = []

  constructor(
    private readonly step: number,
    private readonly b: number,
  ) {}

  /** The argument is carried in two doubles: next to a pole of Γ its rounding would be most of the value. */
  private extend(): void {
    const [x, low] = wideSum(exactProduct(this.step, this.coefficients.length), [this.b, 0])
    if (x > 0) {
      const coefficient = x > GAMMA_RANGE ? 0 : reciprocalGamma(x) * (1 - low * digamma(x))
      this.coefficients.push(coefficient)
      this.envelopes.push(x < 1.5 ? 1.2 : coefficient)
      return
    }
    const reflected = x > -1 ? gamma(1 - x) : -x * gamma(-x)
    const envelope = (reflected * (1 - low * digamma(1 - x))) / Math.PI
    const nearest = Math.round(x)
    const sine = (nearest % 2 === 0 ? 1 : -1) * sinPi(x - nearest + low)
    this.coefficients.push(sine === 0 ? 0 : sine * envelope)
    this.envelopes.push(envelope)
  }

  /** Σ z^k / Γ(b + k step) from k = 0, if it converges soon enough. */
  ascending(z: number): Sum | undefined {
    let value = 0
    let size = 0
    let power = 1
    for (let k = 0; k < MOST_TERMS; k++, power *= z) {
      if (k === this.coefficients.length) this.extend()
      const x = this.b + k * this.step
      const inRange = x <= GAMMA_RANGE && Number.isFinite(power)
      const term = inRange ? power * this.coefficients[k] : termFromLogarithms(z, k, x)
      value += term
      size += Math.abs(term)
      if (size === Infinity) return z > 0 ? { value, size } : undefined
      const bound = inRange ? Math.abs(power) * this.envelopes[k] : Math.abs(term)
      const falling = bound > 0 || x ** this.step > Math.abs(z)
      if (bound <= NEGLIGIBLE * size && (x > 0 || Math.abs(z) < 1) && (falling || power === 0))
        return { value, size }
    }
    return undefined
  }

  /** start − Σ z^(−k) / Γ(b + k step) from k = 1, if its terms become negligible before they grow again. */
  descending(z: number, radius: number, start: Sum): Sum | undefined {
    let { value, size } = start
    let power = 1
    for (let k = 1; k < MOST_TERMS; k++) {
      while (k >= this.coefficients.length) this.extend()
      const x = this.b + k * this.step
      power /= z
      const bound = Math.abs(power) * this.envelopes[k]
      if (!Number.isFinite(bound)) return undefined
      const term = power * this.coefficients[k]
      value -= term
      size += Math.abs(term)
      if (bound <= NEGLIGIBLE * size) return { value, size }
      if (-x > radius) return undefined
    }
    return undefined
  }
}

function termFromLogarithms(z: number, k: number, x: number): number {
  const sign = (z < 0 && k % 2 === 1 ? -1 : 1) * (x > 0 ? 1 : Math.sign(sinPi(x)))
  return sign * Math.exp(k * Math.log(Math.abs(z)) - logGamma(x))
}
