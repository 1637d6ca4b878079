import { gamma } from '../math/gamma'
import { FINEST_MODES } from './modes'

/**
 * The weight v(m) of a Brownian increment m steps back, for steps of length 1: the mean of the kernel
 * s^(q−1)/Γ(q) over [m, m + 1], or its root mean square, which gives additive noise its exact variance.
 */
export type Averaging = 'mean' | 'root-mean-square'

/** v(m) is `near[m]` for the latest lags, and Σ far_k (1 − loss_k)^(m − near.length) for the rest. */
export interface NoiseWeights {
  near: Float64Array
  far: Float64Array
  loss: Float64Array
}

const NEAR_LAGS = 16
const SERIES_TERMS = 6

/** The mean of (1 + u/M)^p over |u| ≤ 1/2, as a series in 1/M². */
function meanSeries(p: number): number[] {
  const series = [1]
  for (let k = 1, binomial = 1; k < SERIES_TERMS; k++) {
    binomial *= ((p - 2 * k + 2) * (p - 2 * k + 1)) / ((2 * k - 1) * 2 * k)
    series.push(binomial / (4 ** k * (2 * k + 1)))
  }
  return series
}

function squareRootSeries(series: number[]): number[] {
  const root = [1]
  for (let k = 1; k < series.length; k++) {
    let rest = series[k]
    for (let j = 1; j < k; j++) rest -= root[j] * root[k - j]
    root.push(rest / 2)
  }
  return root
}

/** For 0 < q < 1, and q > 1/2 with the root mean square. */
export function noiseWeights(q: number, steps: number, averaging: Averaging): NoiseWeights {
  const meanOf = (p: number, m: number): number =>
    (m === 0 ? 1 : m ** (p + 1) * Math.expm1((p + 1) * Math.log1p(1 / m))) / (p + 1)
  const near = Float64Array.from({ length: Math.min(NEAR_LAGS, steps) }, (_, m) => {
    return (averaging === 'mean' ? meanOf(q - 1, m) : Math.sqrt(meanOf(2 * q - 2, m))) / gamma(q)
  })

  // With M = m + 1/2, v = M^(q−1)/Γ(q) · Σ a_k M^(−2k). Dividing the kernel by M^(2k) multiplies the weight of
  // its mode of rate λ by λ^(2k) / (1 − q)_(2k), a rising factorial.
  const series = averaging === 'mean' ? meanSeries(q - 1) : squareRootSeries(meanSeries(2 * q - 2))
  const count = steps > NEAR_LAGS ? FINEST_MODES.countAlive(NEAR_LAGS / steps) : 0
  const rates = Float64Array.from({ length: count }, (_, mode) => FINEST_MODES.rate(mode) / steps)
  const kernel = FINEST_MODES.weights(q, Math.max(count, FINEST_MODES.slowCount))
  const far = rates.map((rate, mode) => {
    let factor = 0
    for (let k = 0, term = 1; k < series.length; k++) {
      factor += series[k] * term
      term *= (rate * rate) / ((2 * k + 1 - q) * (2 * k + 2 - q))
    }
    return kernel[mode] * steps ** (q - 1) * factor * Math.exp(-rate * (NEAR_LAGS + 0.5))
  })
  return { near, far, loss: rates.map((rate) => -Math.expm1(-rate)) }
}
