import type { Complex } from '../../math/complex'

const DEEPEST = 48
/** Bounds the work on a function that rounding has made rough. */
const MOST_SPLITS = 2000

const turnBetween = (from: Complex, to: Complex): number => to.times(from.conjugate()).angle

/**
 * By the argument principle, whether a function that is real on the real axis has a zero s to the right of the line
 * from σ to σ + i `top`. It must be real at the top too: by its period, or by its limit. `at` takes Im s.
 */
export function hasZeroBeyond(at: (height: number) => Complex, sigma: number, top: number): boolean {
  let splits = 0
  function turn(low: number, atLow: Complex, high: number, atHigh: Complex, depth: number): number {
    const middle = (low + high) / 2
    const atMiddle = at(middle)
    const [first, second] = [turnBetween(atLow, atMiddle), turnBetween(atMiddle, atHigh)]
    // Two close zeros make a whole turn that the angles alone would miss.
    const sag = atLow.plus(atHigh).plus(atMiddle, -2).modulus
    const isRough =
      Math.abs(first) + Math.abs(second) > 1.5 || sag > 0.35 * Math.max(atLow.modulus, atHigh.modulus)
    if (!isRough || depth === DEEPEST || ++splits > MOST_SPLITS) return first + second
    return turn(low, atLow, middle, atMiddle, depth + 1) + turn(middle, atMiddle, high, atHigh, depth + 1)
  }
  let total = 0
  for (let low = 0, atLow = at(0); low < top;) {
    const high = Math.min(top, low + top / 6, Math.max(sigma, 3 * low))
    const atHigh = at(high)
    total += turn(low, atLow, high, atHigh, 0)
    low = high
    atLow = atHigh
  }
  return total < -Math.PI / 2
}
