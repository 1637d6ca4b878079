const SERIES_BELOW = 1
const UNDERFLOWS_FROM = 27.3
/** The trapezoid rule with this step errs by exp(−π²/STEP²), which is 7e-18. */
const STEP = 0.5
const NODES = Array.from({ length: 13 }, (_, i) => {
  const square = ((13 - i) * STEP) ** 2
  return { square, weight: Math.exp(-square) }
})

function erfSeries(x: number): number {
  let sum = 0
  for (let n = 20; n >= 1; n--) sum = ((-x * x) / n) * (1 / (2 * n + 1) + sum)
  return (2 / Math.sqrt(Math.PI)) * (x + x * sum)
}

/** exp(−x²), with x split so that the rounding of its square is not magnified. */
function gaussian(x: number): number {
  const head = Math.fround(x)
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x))
}

/** The trapezoid rule on erfc x = (x/π) e^(−x²) ∫ e^(−u²)/(u² + x²) du, less the part due to its poles. */
function erfcTail(x: number): number {
  if (x > UNDERFLOWS_FROM) return 0
  let sum = 0
  for (const { square, weight } of NODES) sum += weight / (square + x * x)
  const poles = x < Math.PI / STEP ? 2 / Math.expm1((2 * Math.PI * x) / STEP) : 0
  return (STEP / Math.PI) * (1 / x + 2 * x * sum) * gaussian(x) - poles
}

export function erf(x: number): number {
  return Math.abs(x) < SERIES_BELOW ? erfSeries(x) : Math.sign(x) * (1 - erfcTail(Math.abs(x)))
}

/** 1 − erf x, with its relative accuracy kept in the tail. */
export function erfc(x: number): number {
  return x < SERIES_BELOW / 2 ? 1 - erf(x) : erfcTail(x)
}
