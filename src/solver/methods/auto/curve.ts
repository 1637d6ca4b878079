import { legendre } from '../../math/legendre'
import { lastAtMost } from '../../math/vector'
import type { Clock } from '../../model/clock'
import type { Segment } from '../../model/switches'
import { TERMS } from './collocation'

/** The steps of one segment, by their offsets on the clock from its start. */
interface Stretch {
  segment: Segment
  origin: number
  /** The state just after the start. */
  opening: Float64Array
  /** Before this offset the steps were not held to the tolerance, so they are no nodes. */
  resolvedFrom: number
  offsets: number[]
  steps: number[]
  firstStep: number
}

/** An adaptive run's solution: a polynomial for each step and component. */
export class Curve {
  stepCount = 0
  private coefficients: Float64Array
  private readonly stretches: Stretch[] = []
  private readonly firstTimes: number[] = []
  private readonly basis = new Float64Array(TERMS)

  constructor(
    private readonly initial: Float64Array,
    private readonly start: number,
    private readonly clock: Clock,
  ) {
    this.coefficients = new Float64Array(64 * initial.length * TERMS)
  }

  open(segment: Segment, opening: Float64Array, resolvedFrom: number): void {
    const origin = this.clock.reading(segment.start)
    this.stretches.push({
      segment,
      origin,
      opening: opening.slice(),
      resolvedFrom,
      offsets: [],
      steps: [],
      firstStep: this.stepCount,
    })
    this.firstTimes.push(segment.first)
  }

  /** Adds a step to the open segment, given the Legendre coefficients of each component in turn. */
  add(offset: number, step: number, coefficients: Float64Array): void {
    const stretch = this.stretches[this.stretches.length - 1]
    stretch.offsets.push(offset)
    stretch.steps.push(step)
    const at = this.stepCount++ * coefficients.length
    if (at >= this.coefficients.length) {
      const grown = new Float64Array(2 * at)
      grown.set(this.coefficients)
      this.coefficients = grown
    }
    this.coefficients.set(coefficients, at)
  }

  /** The times at which steps end, from the start to `reached`. */
  nodes(reached: number): Float64Array {
    const nodes = [this.start]
    const add = (t: number): void => void (t > nodes[nodes.length - 1] && t <= reached && nodes.push(t))
    for (const { segment, origin, offsets, resolvedFrom } of this.stretches) {
      for (const offset of offsets) if (offset >= resolvedFrom) add(this.clock.time(origin + offset))
      add(segment.end)
    }
    add(reached)
    return Float64Array.from(nodes)
  }

  stateAt(t: number, out: Float64Array): void {
    if (t <= this.start || this.stepCount === 0) return out.set(this.initial)
    const { origin, opening, offsets, steps, firstStep } = this.stretches[lastAtMost(this.firstTimes, t)]
    const offset = this.clock.reading(t) - origin
    if (offset <= 0 || offsets.length === 0) return out.set(opening)
    const k = lastAtMost(offsets, offset)
    const basis = legendre(Math.min(1, (2 * (offset - offsets[k])) / steps[k] - 1), this.basis)
    const { coefficients } = this
    for (let i = 0, at = (firstStep + k) * out.length * TERMS; i < out.length; i++, at += TERMS) {
      let sum = 0
      for (let n = TERMS - 1; n >= 0; n--) sum += coefficients[at + n] * basis[n]
      out[i] = sum
    }
  }
}
