/** An unevaluated sum of two doubles, which holds about 31 digits. */
export type Wide = readonly [high: number, low: number]

export const WIDE_PI: Wide = [Math.PI, 1.2246467991473532e-16]
const WIDE_LN2: Wide = [Math.LN2, 2.3190468138462996e-17]
const SPLITTER = 2 ** 27 + 1
const TAYLOR_TERMS = 20

export function exactSum(x: number, y: number): Wide {
  const high = x + y
  const part = high - x
  return [high, x - (high - part) + (y - part)]
}

function upperHalf(x: number): number {
  const scaled = SPLITTER * x
  return scaled - (scaled - x)
}

export function exactProduct(x: number, y: number): Wide {
  const high = x * y
  const xUpper = upperHalf(x)
  const yUpper = upperHalf(y)
  const xLower = x - xUpper
  const yLower = y - yUpper
  const low = xUpper * yUpper - high + xUpper * yLower + xLower * yUpper + xLower * yLower
  return [high, Number.isFinite(low) ? low : 0]
}

export function wideSum(x: Wide, y: Wide): Wide {
  const sum = exactSum(x[0], y[0])
  return exactSum(sum[0], sum[1] + x[1] + y[1])
}

export function wideProduct(x: Wide, y: Wide): Wide {
  const product = exactProduct(x[0], y[0])
  return exactSum(product[0], product[1] + x[0] * y[1] + x[1] * y[0])
}

export function wideQuotient(x: Wide, divisor: number): Wide {
  const high = x[0] / divisor
  const back = exactProduct(high, divisor)
  return exactSum(high, (x[0] - back[0] - back[1] + x[1]) / divisor)
}

export function wideExp(x: Wide): Wide {
  const doublings = Math.round(x[0] / Math.LN2)
  const rest = wideSum(x, wideProduct(WIDE_LN2, [-doublings, 0]))
  let sum: Wide = [1, 0]
  for (let n = TAYLOR_TERMS; n >= 1; n--) sum = wideSum([1, 0], wideQuotient(wideProduct(sum, rest), n))
  const scale = 2 ** doublings
  return [sum[0] * scale, sum[1] * scale]
}

/** One Newton step from the logarithm in doubles. */
export function wideLog(x: number): Wide {
  const guess = Math.log(x)
  const ratio = wideProduct([x, 0], wideExp([-guess, 0]))
  return exactSum(guess, ratio[0] - 1 + ratio[1])
}

/** sin(πx) for |x| ≤ 1/2. */
export function wideSinPi(x: Wide): Wide {
  const angle = wideProduct(WIDE_PI, x)
  const square = wideProduct(angle, angle)
  let sum: Wide = [1, 0]
  for (let n = 30; n >= 2; n -= 2) sum = wideSum([1, 0], wideQuotient(wideProduct(sum, square), -n * (n + 1)))
  return wideProduct(sum, angle)
}
