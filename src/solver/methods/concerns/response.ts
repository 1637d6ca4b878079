import { Complex } from '../../math/complex'
import type { Kernel } from '../../model/kernel'
import type { Variant } from '../../settings'

/**
 * A scheme's sums for a sequence that grows by e^s in each step, with a step of 1. `flat`, `ramp` and `bend` are
 * what I^q makes of 1, θ and θ²/2 times that sequence on every panel, where θ runs from 0 to 1 across a panel.
 */
export interface PanelSums {
  s: Complex
  /** ζ = e^(−s), which takes the node before. */
  delay: Complex
  /** 1 − ζ, which takes a backward difference. */
  difference: Complex
  flat: Complex
  ramp: Complex
  bend: Complex
}

/** One equation of a system, at a step h. */
export interface SteppedKernel extends Kernel {
  h: number
  /** For a scheme whose weights drift: the node at which they are frozen. */
  node?: number
  /** d h^q */
  weight: number
  /** The kernels of the whole system, by which a scheme may choose its form. */
  system: readonly Kernel[]
}

/** What a scheme makes of f = J y once its start is forgotten: y = direct · J y + Σ outer · J (inner · J y). */
export interface Response {
  direct: Complex
  /** One for each evaluation of f at a predicted state. */
  predictions?: { outer: Complex; inner: Complex }[]
}

const ALIASES = 3
const TURN = 2 * Math.PI

/**
 * Σ_(n≥1) n^b e^(−sn) / Γ(b+1) for b = a, a + 1 and a + 2. By Poisson's formula that is Σ_k (s + 2πik)^(−b−1),
 * whose two tails are taken by the Euler-Maclaurin formula.
 */
export function powerSums(s: Complex, a: number): Complex[] {
  const exponent = a || 1e-8
  const sums = [new Complex(0), new Complex(0), new Complex(0)]
  for (let k = -ALIASES; k <= ALIASES; k++) {
    const alias = new Complex(s.re, s.im + TURN * k)
    let term = alias.power(-exponent)
    for (let j = 0; j < 3; j++) sums[j] = sums[j].plus((term = term.over(alias)))
  }
  for (const side of [-1, 1]) {
    const edge = new Complex(s.re, s.im + side * TURN * (ALIASES + 0.5))
    let term = edge.power(-exponent).times(new Complex(0, -side))
    for (let j = 0; j < 3; j++, term = term.over(edge)) {
      const b = exponent + j
      sums[j] = sums[j].plus(term, 1 / (TURN * b)).plus(term.over(edge).over(edge), (TURN * (b + 1)) / 24)
    }
  }
  return sums
}

export function panelSums(s: Complex, q: number): PanelSums {
  const delay = Complex.polar(Math.exp(-s.re), -s.im)
  const difference = new Complex(2 * Math.exp(-s.re) * Math.sin(s.im / 2) ** 2 - Math.expm1(-s.re), -delay.im)
  if (q === 1) {
    const flat = delay.over(difference)
    return { s, delay, difference, flat, ramp: flat.scaled(1 / 2), bend: flat.scaled(1 / 6) }
  }
  const [first, second, third] = powerSums(s, q)
  return {
    s,
    delay,
    difference,
    flat: difference.times(first),
    ramp: difference.times(second).plus(delay.times(first), -1),
    bend: difference.times(third).plus(delay.times(second.plus(first, 1 / 2)), -1),
  }
}

/** The integral of f taken as the line through both ends of each panel. */
export const chordSum = ({ flat, ramp, difference, delay }: PanelSums): Complex =>
  flat.plus(ramp.times(difference).over(delay))

/** The integral of f taken as the line through the two nodes before each panel. */
export const extrapolatedSum = ({ flat, ramp, difference }: PanelSums): Complex =>
  flat.plus(ramp.times(difference))

/** The same with the parabola through three nodes, which adds θ (θ + 1)/2 times the second difference. */
export function parabolaSum(sums: PanelSums): Complex {
  const { ramp, bend, difference } = sums
  return extrapolatedSum(sums).plus(
    bend
      .plus(ramp, 1 / 2)
      .times(difference)
      .times(difference),
  )
}

/** An explicit integral, with the term c f a step late as published, and else at the new time. */
export function extrapolationResponse(
  integral: Complex,
  { delay }: PanelSums,
  { c, weight }: SteppedKernel,
  variant: Variant,
): Response {
  return { direct: integral.scaled(weight).plus(variant === 'published' ? delay : new Complex(1), c) }
}
