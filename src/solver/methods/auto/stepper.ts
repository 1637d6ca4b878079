import { legendre } from '../../math/legendre'
import { combineRuns } from '../../math/vector'
import type { Modes } from '../../memory/modes'
import type { Problem } from '../../model/problem'
import type { Segment } from '../../model/switches'
import { Allowance } from './allowance'
import { OUTPUT_TO_LEGENDRE, STAGES, STAGES_TO_START, TERMS, THETA } from './collocation'
import { History } from './history'
import type { Rung } from './ladder'
import { type StageOutcome, Stages } from './stages'

/** Where a step starts: in a segment, at an offset on the clock from its start. Tiny steps would vanish in t + h. */
export interface Position {
  segment: Segment
  origin: number
  offset: number
  /** The first offset in the segment that is reported. */
  resolvedFrom: number
}

/** The highest degree of the last step's polynomial that is carried on as the next step's guess. */
const GUESS_DEGREE = 6

/** Tries steps, and takes the ones that the controller accepts. */
export class Stepper {
  readonly state: Float64Array
  /** The Legendre coefficients of each component over the step that was last tried. */
  coefficients: Float64Array
  /** That step's error, in units of the allowed error. */
  error = 0
  readonly stages: Stages
  private readonly history: History
  private readonly allowance: Allowance
  private previous: Float64Array
  private readonly previousRate: Float64Array
  private previousStep = 0
  private readonly basis = Array.from({ length: STAGES }, () => new Float64Array(GUESS_DEGREE + 1))

  constructor(
    private readonly problem: Problem,
    tolerances: Float64Array,
    modes: Modes,
    private readonly span: number,
    shortest: number,
  ) {
    this.state = problem.initial.slice()
    this.coefficients = new Float64Array(problem.size * TERMS)
    this.previous = new Float64Array(problem.size * TERMS)
    this.previousRate = new Float64Array(problem.size)
    this.stages = new Stages(problem)
    this.history = new History(
      problem.kernels,
      span,
      modes,
      modes.countAlive((shortest / span) * THETA[0]) + 2,
    )
    this.allowance = new Allowance(problem, tolerances)
  }

  /** The past says nothing of the shape of the next step. */
  forgetShape(): void {
    this.previousStep = 0
  }

  attempt(position: Position, rung: Rung): StageOutcome {
    const { stages, allowance } = this
    const step = rung.size * this.span
    allowance.update(this.state, position.offset + step, position.resolvedFrom)
    this.prepare(position, rung, step)
    this.guess(step, this.previousStep > 0)
    let outcome = stages.solve(step, allowance.absolute, allowance.relative)
    if (outcome !== 'converged' && this.previousStep > 0) {
      this.guess(step, false)
      outcome = stages.solve(step, allowance.absolute, allowance.relative)
    }
    if (outcome !== 'converged' && this.problem.jacobian.isSteep) {
      this.guess(step, false)
      if (stages.substitute(allowance.absolute, allowance.relative)) outcome = 'converged'
    }
    if (outcome !== 'converged') return outcome

    this.expand()
    this.error = this.measure()
    // Near a switch, a force such as (t − 1)^0.1 is ragged from rounding in t, and shorter steps only see more
    // of that. The sign is a step that is short beside its offset.
    const slip = 4 * Number.EPSILON * (Math.abs(stages.times[0]) + this.problem.end - this.problem.start)
    const isNearPole = step < 100 * slip && position.offset > position.resolvedFrom
    const suspicious = position.offset < 0.01 * this.span ? 0.01 : 1
    if (this.error > suspicious && step < 0.1 * position.offset && !isNearPole) {
      stages.allowForTimeSlip(slip)
      this.error = this.measure()
    }
    return outcome
  }

  accept(rung: Rung): void {
    const { state, stages } = this
    this.history.advance(rung, stages.f)
    for (let i = 0; i < state.length; i++) {
      state[i] = stages.y[i * STAGES + STAGES - 1]
      this.previousRate[i] = stages.f[i * STAGES + STAGES - 1]
    }
    ;[this.previous, this.coefficients] = [this.coefficients, this.previous]
    this.previousStep = rung.size * this.span
  }

  /**
   * Replaces one component by own · itself + factor · another with the same kernel: its state, its memory and
   * its initial value in the problem. Between two solutions of a linear equation that gives a solution again.
   */
  combine(target: number, own: number, source: number, factor: number): void {
    const { initial } = this.problem
    // A plain integral joins the initial value. Kept apart, the two would grow and cancel as a solution shrinks.
    initial[target] += this.history.takeIntegral(target)
    initial[source] += this.history.takeIntegral(source)
    for (const values of [this.state, this.previousRate, initial])
      combineRuns(values, 1, target, own, source, factor)
    combineRuns(this.previous, TERMS, target * TERMS, own, source * TERMS, factor)
    this.history.combine(target, own, source, factor)
  }

  /**
   * True if the step that was last tried can be taken whatever its error. That is so at a jump of f, where the
   * step is too short to change the integral, and not at a pole.
   */
  isHarmless(rung: Rung): boolean {
    const { f } = this.stages
    return this.problem.kernels.every(({ d, q }, i) => {
      const largest = Math.max(...f.subarray(i * STAGES, (i + 1) * STAGES).map(Math.abs))
      return d * this.span ** q * rung.size * largest <= 1e-7 * (1 + Math.abs(this.state[i]))
    })
  }

  private prepare({ segment, origin, offset }: Position, rung: Rung, step: number): void {
    const { clock, initial, powers, start } = this.problem
    const { known, times } = this.stages
    for (let j = 0; j < STAGES; j++) {
      const t = clock.time(origin + (offset + THETA[j] * step))
      times[j] = Math.min(Math.max(t, segment.first), segment.last)
    }
    this.history.evaluate(rung, known)
    for (let k = 0; k < known.length; k++) known[k] += initial[(k / STAGES) | 0]
    for (const { component, coefficient, power } of powers) {
      const elapsed = origin - clock.reading(start) + offset
      for (let j = 0; j < STAGES; j++)
        known[component * STAGES + j] += coefficient * (elapsed + THETA[j] * step) ** power
    }
  }

  /** Carries the last polynomial on, as far as its terms keep shrinking; or else holds the state. */
  private guess(step: number, extrapolates: boolean): void {
    const { state, previous, basis } = this
    const { y } = this.stages
    for (let k = 0; k < y.length; k++) y[k] = state[(k / STAGES) | 0]
    if (!extrapolates) return
    for (let j = 0; j < STAGES; j++) legendre(1 + (2 * THETA[j] * step) / this.previousStep, basis[j])
    const farthest = basis[STAGES - 1]
    for (let i = 0; i < state.length; i++) {
      for (let n = 1, last = 0, beforeLast = 0; n <= GUESS_DEGREE; n++) {
        const coefficient = previous[i * TERMS + n]
        const term = Math.abs(coefficient * farthest[n])
        if (n > 2 && term > Math.max(last, beforeLast)) break
        for (let j = 0; j < STAGES; j++) y[i * STAGES + j] += coefficient * (basis[j][n] - 1)
        beforeLast = last
        last = term
      }
    }
  }

  /** The polynomial through the step's start and stages, taken as a change from the start to spare rounding. */
  private expand(): void {
    const { state, coefficients } = this
    const { y } = this.stages
    for (let i = 0; i < state.length; i++) {
      for (let n = 0; n < TERMS; n++) {
        let sum = 0
        for (let j = 0; j < STAGES; j++)
          sum += OUTPUT_TO_LEGENDRE[n * TERMS + j + 1] * (y[i * STAGES + j] - state[i])
        coefficients[i * TERMS + n] = n === 0 ? state[i] + sum : sum
      }
    }
  }

  /**
   * The last coefficient of y bounds the error between the nodes. It also holds that of f, times d h^q and
   * damped as the step itself damps stiff components. The one before it guards against a chance zero.
   */
  private measure(): number {
    const { coefficients } = this
    const { absolute, relative } = this.allowance
    const { noise } = this.stages
    let error = 0
    for (let i = 0, at = 0; i < absolute.length; i++, at += TERMS) {
      const tail = Math.max(
        Math.abs(coefficients[at + STAGES]),
        0.03 * Math.abs(coefficients[at + STAGES - 1]),
      )
      const size = Math.abs(coefficients[at]) + Math.abs(coefficients[at + 1])
      const beyondRounding = Math.max(tail, this.unseenJump(i)) - noise[i] - this.history.noise[i]
      error = Math.max(error, beyondRounding / (absolute[i] + relative[i] * size))
    }
    return error
  }

  /** No stage sees a jump of f before the first one. It shows as a gap between this step's f and the last's. */
  private unseenJump(i: number): number {
    if (this.previousStep === 0) return 0
    const { f, response } = this.stages
    let gap = -this.previousRate[i]
    for (let j = 0; j < STAGES; j++) gap += STAGES_TO_START[j] * f[i * STAGES + j]
    return THETA[0] * response[i] * Math.abs(gap)
  }
}
