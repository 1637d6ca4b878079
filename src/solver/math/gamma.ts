import { horner } from './polynomial'

/** Taylor coefficients of (1/Γ(1 + x) − 1)/x, enough for |x| ≤ 1/2. */
const RECIPROCAL_SERIES = [
  0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098,
  0.0001280502823881162, -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6,
  -2.056338416977607e-7, 6.116095104481416e-9, 5.002007644469223e-9, -1.18127457048702e-9,
  1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12, 5.100370287454476e-13,
  -2.0583260535665066e-14,
]
/** B₂ₖ for k = 1, 2, … */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510]
const STIRLING_SERIES = BERNOULLI.map((b, i) => b / ((2 * i + 2) * (2 * i + 1)))
const DIGAMMA_SERIES = BERNOULLI.map((b, i) => b / (2 * i + 2))
const ASYMPTOTIC_FROM = 10
const LAST_EXACT_FACTORIAL = 23
const OVERFLOWS_FROM = 171.7
const SQRT_TWO_PI = 2.5066282746310007

/** sin(πx), exactly zero at the integers and accurate near them. */
export function sinPi(x: number): number {
  const nearest = Math.round(x)
  if (x === nearest) return Number.isFinite(x) ? 0 : NaN
  const sine = Math.sin(Math.PI * (x - nearest))
  return nearest % 2 === 0 ? sine : -sine
}

/** cos(πx), exactly zero at the half-integers and accurate near them. */
export function cosPi(x: number): number {
  return sinPi(0.5 - Math.abs(x - 2 * Math.round(x / 2)))
}

function isPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x)
}

function reciprocalMinusOne(offset: number): number {
  return offset * horner(RECIPROCAL_SERIES, offset)
}

function stirlingCorrection(x: number): number {
  return horner(STIRLING_SERIES, 1 / (x * x)) / x
}

/** Γ(x); NaN at its poles. */
export function gamma(x: number): number {
  if (isPole(x) || Number.isNaN(x)) return NaN
  if (x < -0.5) return -Math.PI / (x * sinPi(x)) / gamma(-x)
  if (x < 0.5) return 1 / (x * (1 + reciprocalMinusOne(x)))
  if (x > OVERFLOWS_FROM) return Infinity
  if (x < ASYMPTOTIC_FROM || (x <= LAST_EXACT_FACTORIAL && Number.isInteger(x))) {
    const nearest = Math.round(x)
    let product = 1
    for (let k = 1; k < nearest; k++) product *= x - k
    return product / (1 + reciprocalMinusOne(x - nearest))
  }
  // The power is taken in halves, because it overflows before Γ does.
  const halfPower = x ** (x / 2 - 0.25)
  return SQRT_TWO_PI * Math.exp(stirlingCorrection(x)) * (halfPower * Math.exp(-x)) * halfPower
}

/** 1/Γ(x), which is zero at the poles of Γ. */
export function reciprocalGamma(x: number): number {
  if (isPole(x)) return 0
  return Math.abs(x) < 0.5 ? x * (1 + reciprocalMinusOne(x)) : 1 / gamma(x)
}

/** ln |Γ(x)|. */
export function logGamma(x: number): number {
  if (isPole(x) || x === Infinity) return Infinity
  if (x <= -ASYMPTOTIC_FROM) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x)
  if (x >= ASYMPTOTIC_FROM) {
    return (x - 0.5) * Math.log(x) - x + Math.log(SQRT_TWO_PI) + stirlingCorrection(x)
  }
  if (x < 0.5 || x > 2.5) return -Math.log(Math.abs(reciprocalGamma(x)))
  // These forms keep the relative accuracy at the zeros, 1 and 2.
  if (x < 1.5) return 0 - Math.log1p(reciprocalMinusOne(x - 1))
  return Math.log1p(x - 2) - Math.log1p(reciprocalMinusOne(x - 2))
}

/** Γ′(x)/Γ(x); NaN at the poles. Near a zero its error is absolute, about 1e-15. */
export function digamma(x: number): number {
  if (isPole(x)) return NaN
  if (x < 0) return digamma(1 - x) - (Math.PI * cosPi(x)) / sinPi(x)
  let shifted = x
  let recurrence = 0
  for (; shifted < ASYMPTOTIC_FROM; shifted++) recurrence += 1 / shifted
  const inverseSquare = 1 / (shifted * shifted)
  return (
    Math.log(shifted) - recurrence - 0.5 / shifted - inverseSquare * horner(DIGAMMA_SERIES, inverseSquare)
  )
}
