import { Complex } from '../../math/complex'
import type { Kernel } from '../../model/kernel'
import type { Mode } from './modes'
import { panelSums, type PanelSums, type Response, type SteppedKernel } from './response'
import { hasZeroBeyond } from './winding'

/** Growth by e^0.1 over the whole span is not worth a word. */
const NEGLIGIBLE = 0.1
/** A sound scheme may overstate true growth by this factor. */
const OVERSTATED = 1.25
/** Growth is measured in levels of this ratio, so that modes share the responses on each level's line. */
const LEVEL_RATIO = Math.SQRT2
/** Growth by more than e^2 in a step is not measured. */
const FASTEST = 2

type ResponseOf = (kernel: Kernel) => Response

/** Measures how a scheme amplifies errors with a given number of steps. Growth is the logarithm of a step's factor. */
export class Probe {
  private readonly h: number
  private readonly lines: Map<number, ResponseOf>[] = []

  constructor(
    private readonly respond: (sums: PanelSums, kernel: SteppedKernel) => Response,
    private readonly system: readonly Kernel[],
    span: number,
    private readonly steps: number,
  ) {
    this.h = span / steps
  }

  /** Whether the scheme makes the mode grow clearly faster than it truly does. */
  amplifies(mode: Mode): boolean {
    if (!this.exceeds(mode, 0)) return false
    const allowed = this.allowedLevel(mode)
    return allowed === 0 || (this.growthAt(allowed) <= FASTEST && this.exceeds(mode, allowed))
  }

  /** A lower bound on the growth that the scheme adds to the true one. */
  falseGrowth(mode: Mode): number {
    if (!this.amplifies(mode)) return 0
    let [low, high] = [this.allowedLevel(mode), this.levelAbove(FASTEST)]
    while (high > low + 1) {
      const middle = (low + high) >> 1
      if (this.exceeds(mode, middle)) low = middle
      else high = middle
    }
    return this.growthAt(low) - mode.trueGrowth() * this.h
  }

  private growthAt(level: number): number {
    return (NEGLIGIBLE / this.steps) * LEVEL_RATIO ** level
  }

  private levelAbove(growth: number): number {
    return Math.max(0, Math.ceil(Math.log(growth / this.growthAt(0)) / Math.log(LEVEL_RATIO)))
  }

  private allowedLevel(mode: Mode): number {
    return this.levelAbove(this.growthAt(0) + OVERSTATED * mode.trueGrowth() * this.h)
  }

  private exceeds(mode: Mode, level: number): boolean {
    const sigma = this.growthAt(level)
    const line = (this.lines[level] ??= new Map())
    const characteristic = (height: number): Complex => {
      let responseOf = line.get(height)
      if (!responseOf) line.set(height, (responseOf = this.responsesAt(new Complex(sigma, height))))
      return mode.characteristic(responseOf)
    }
    return hasZeroBeyond(characteristic, sigma, Math.PI)
  }

  private responsesAt(s: Complex): ResponseOf {
    const { h, system } = this
    const known = new Map<Kernel, Response>()
    return (kernel) => {
      let response = known.get(kernel)
      if (!response) {
        const { c, d, q } = kernel
        response = this.respond(panelSums(s, q), { c, d, q, h, weight: d * h ** q, system })
        known.set(kernel, response)
      }
      return response
    }
  }
}
