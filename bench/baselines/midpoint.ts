import { gamma } from '../../src/solver/math/gamma'
import type { Variant } from '../../src/solver/settings'

const ORDER = 0.7
const START = 0.5
const NEWTON_TOLERANCE = 1e-13
const NEWTON_LIMIT = 20

export const MIDPOINT_MODEL = `D^${ORDER} y = cos(t) - y^2\ny(0) = ${START}\nt in [0, 1]`
const rate = (t: number, y: number): number => Math.cos(t) - y * y
const slope = (y: number): number => -2 * y

/** Σ a[from + i] b[i] for i < count. Four partial sums keep the processor's adders busy. */
function dot(a: Float64Array, from: number, b: Float64Array, count: number): number {
  let s0 = 0
  let s1 = 0
  let s2 = 0
  let s3 = 0
  let i = 0
  for (; i + 3 < count; i += 4) {
    s0 += a[from + i] * b[i]
    s1 += a[from + i + 1] * b[i + 1]
    s2 += a[from + i + 2] * b[i + 2]
    s3 += a[from + i + 3] * b[i + 3]
  }
  for (; i < count; i++) s0 += a[from + i] * b[i]
  return s0 + s1 + s2 + s3
}

/**
 * y_(n+1) = y0 + Σ_j Σ_m W(n − j, m) g_(j,m) on `MIDPOINT_MODEL`, with each weight and each sample g computed
 * once. The published samples lie on an Euler line, and the repaired ones on the step's chord.
 */
export function directMidpoint(steps: number, k: number, variant: Variant): Float64Array {
  const parts = 2 ** (k - 1)
  const total = steps * parts
  const h = 1 / steps
  const scale = (h / parts) ** ORDER / gamma(ORDER + 1)
  // The oldest comes first, so that weights and samples run the same way.
  const weights = Float64Array.from(
    { length: total },
    (_, i) => scale * ((total - i) ** ORDER - (total - i - 1) ** ORDER),
  )
  const newest = weights.subarray(total - parts)
  const samples = new Float64Array(total)
  const y = new Float64Array(steps + 1).fill(START)

  for (let n = 0; n < steps; n++) {
    const known = START + dot(weights, total - (n + 1) * parts, samples, n * parts)
    let rise = h * rate(n * h, y[n])
    for (let iteration = 0; iteration < NEWTON_LIMIT; iteration++) {
      let value = known
      let derivative = 0
      for (let m = 0; m < parts; m++) {
        const share = (m + 0.5) / parts
        const state = y[n] + share * rise
        value += newest[m] * (samples[n * parts + m] = rate((n + share) * h, state))
        derivative += newest[m] * share * slope(state)
      }
      y[n + 1] = value
      const residual = value - y[n] - rise
      if (variant === 'published' || Math.abs(residual) < NEWTON_TOLERANCE) break
      rise += residual / (1 - derivative)
    }
  }
  return y
}
