import { cosPi, sinPi } from '../gamma'
import type { Pole } from './poles'
import type { Sum } from './series'

interface Complex {
  re: number
  im: number
}

/** At a node the integrand is (constant + z slope) / ((1 − z base − z rest) (1 − z whole)). */
interface Node {
  constant: Complex
  slope: Complex
  rest: Complex
  whole: Complex
}

const ZERO: Complex = { re: 0, im: 0 }
/** The rule's error is aimed at exp(−DECAY) of the integrand's size. */
const DECAY = 42
const NEAR_INTEGER = 0.2

function times(x: Complex, y: Complex): Complex {
  return { re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re }
}

function polar(size: number, angle: number): Complex {
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) }
}

/** s^p − 1 without cancellation, from ln s. */
function powerMinusOne(log: Complex, p: number): Complex {
  const growth = Math.expm1(p * log.re)
  const angle = p * log.im
  return { re: growth * Math.cos(angle) - 2 * Math.sin(angle / 2) ** 2, im: (growth + 1) * Math.sin(angle) }
}

/** E_{1,b}(z) for a whole number b ≤ 1. */
export function shiftedExponential(b: number, z: number): number {
  const exponential = Math.exp(z / 2)
  return exponential === 0 ? 0 : z ** (1 - b) * exponential * exponential
}

/**
 * The trapezoid rule for (1/2πi) ∫ e^s s^(−b) / (1 − z s^(−a)) ds on the parabola s = vertex w², w = 1 + iu.
 * The poles' effect on the rule is known in closed form, so the nodes do not depend on z.
 */
export class Contour {
  /** Near the saddle of e^s s^(−b), where the integrand is no larger than the integral. */
  private readonly vertex: number
  private readonly step: number
  /** The rule relies on the integrand down to Re w = edge; the branch cut is Re w = 0. */
  private readonly edge: number
  private readonly base: number
  /** Near a = 0 or 1 with a whole b ≤ a, the integral is far smaller than its integrand. */
  private readonly nearlyWhole: boolean
  private readonly grids: (Node[] | undefined)[] = []

  constructor(
    private readonly a: number,
    private readonly b: number,
  ) {
    this.vertex = Math.max(0.5, b - Math.min(a, 2) / 2)
    this.base = a < 0.5 ? 1 : 0
    const offset = Math.max(Math.abs(a - Math.round(a)), Math.abs(b - Math.round(b)))
    this.nearlyWhole = offset < NEAR_INTEGER && a < 1.5 && Math.round(b) <= Math.round(a)

    const inner = [0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.85].map((line) => ({ line, step: this.stepFor(line) }))
    const best = inner.reduce((left, right) => (right.step > left.step ? right : left))
    const outer = [1.15, 1.3, 1.6, 2, 3, 5].map((line) => this.stepFor(line))
    this.edge = best.line
    this.step = Math.min(best.step, Math.max(...outer))
  }

  /** The step at which the integrand's size on Re w = line costs no more than exp(−DECAY). */
  private stepFor(line: number): number {
    const { a, b, vertex } = this
    const exponent = line < 1 ? Math.max(b, 0) : b - a
    const spread = vertex * (line * line - 1)
    const growth =
      (line > 1 && exponent < vertex / 2 ? 2 : 1) * spread - 2 * Math.max(exponent, 0) * Math.log(line)
    return (2 * Math.PI * Math.abs(line - 1)) / (DECAY + Math.max(growth, 0))
  }

  /** With `subtract`, the integrand is taken less that of the nearest whole a and b. */
  private node(u: number, subtract: boolean): Node {
    const { vertex } = this
    const a = subtract ? Math.round(this.a) : this.a
    const b = subtract ? Math.round(this.b) : this.b
    const stretch = Math.log1p(u * u)
    const log = { re: Math.log(vertex) + stretch, im: 2 * Math.atan(u) }
    const half = Math.exp(vertex / 2) * vertex ** (-b / 2)
    const size = (half > 0 && half < Infinity ? half * half : 0) * Math.exp(-vertex * u * u - b * stretch)
    const width = ((u === 0 ? 1 : 2) * this.step * vertex) / Math.PI
    const weight = times(polar(width * size, 2 * vertex * u - b * log.im), { re: 1, im: u })
    const power = (p: number): Complex => polar(Math.exp(p * log.re), p * log.im)
    const rest = this.base === 1 ? powerMinusOne(log, -this.a) : power(-this.a)
    if (!subtract) return { constant: weight, slope: ZERO, rest, whole: ZERO }

    const whole = power(-a)
    const fromA = powerMinusOne(log, a - this.a)
    const fromB = powerMinusOne(log, b - this.b)
    const slope = times(times(weight, whole), { re: fromA.re - fromB.re, im: fromA.im - fromB.im })
    return { constant: times(weight, fromB), slope, rest, whole }
  }

  private grid(staggered: boolean, subtract: boolean): Node[] {
    const index = Number(staggered) + 2 * Number(subtract)
    const known = this.grids[index]
    if (known) return known
    const nodes: Node[] = []
    let peak = -Infinity
    for (let k = staggered ? 0.5 : 0; ; k++) {
      const u = k * this.step
      const logSize = (this.a - this.b + 0.5) * Math.log1p(u * u) - this.vertex * u * u
      peak = Math.max(peak, logSize)
      if (logSize < peak - DECAY) break
      nodes.push(this.node(u, subtract))
    }
    return (this.grids[index] = nodes)
  }

  /** A pole's w − 1, in units of step/2π. Nodes lie on the imaginary axis, 2π apart. */
  private place({ radius, turn }: Pole): Complex {
    const size = Math.sqrt(radius / this.vertex)
    const unit = (2 * Math.PI) / this.step
    return { re: unit * (size * cosPi(turn / 2) - 1), im: unit * size * sinPi(turn / 2) }
  }

  integrate(z: number, poles: readonly Pole[]): Sum {
    const leftmost = ((this.edge - 1) * 2 * Math.PI) / this.step
    const felt = poles
      .map((pole) => ({ pole, place: this.place(pole) }))
      .filter(({ place }) => place.re > leftmost)
    // Of two interleaved grids, one keeps clear of a pole that lies on the parabola.
    const staggered = felt.some(({ place }) => Math.abs(place.re) < 2 && Math.cos(place.im) > 0)
    const subtract = this.nearlyWhole && z < 0

    let value = subtract && this.a > 0.5 ? shiftedExponential(Math.round(this.b), z) : 0
    let size = Math.abs(value)
    const lead = 1 - z * this.base
    for (const { constant, slope, rest, whole } of this.grid(staggered, subtract)) {
      const firstRe = lead - z * rest.re
      const firstIm = -z * rest.im
      const secondRe = 1 - z * whole.re
      const secondIm = -z * whole.im
      const re = firstRe * secondRe - firstIm * secondIm
      const im = firstRe * secondIm + firstIm * secondRe
      const term =
        ((constant.re + z * slope.re) * re + (constant.im + z * slope.im) * im) / (re * re + im * im)
      value += term
      size += Math.abs(term)
    }
    // Each residue counts 1/(1 ∓ e^(−place)) times: fully far right of the parabola, and not at all far left.
    for (const { pole, place } of felt) {
      const { re, im } = polar((staggered ? -1 : 1) * Math.exp(-place.re), -place.im)
      const share = pole.size / ((1 - re) ** 2 + im ** 2)
      value += share * (Math.cos(pole.phase) * (1 - re) - Math.sin(pole.phase) * im)
      size += share * Math.hypot(1 - re, im)
    }
    return { value, size }
  }
}
