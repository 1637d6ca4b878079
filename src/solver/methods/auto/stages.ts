import type { Problem } from '../../model/problem'
import { integrationMatrix, STAGES } from './collocation'
import { type StageMatrix, stageMatrix } from './stage-matrix'

export type StageOutcome = 'converged' | 'diverged' | 'undefined'

const MOST_ITERATIONS = 30
/** The share of the allowed error that the iteration may leave. */
const ITERATION_SHARE = 0.003
/** Plain substitution needs no matrix, and is quick enough while ‖G J‖ is below this. */
const WEAK_COUPLING = 0.02
/** A matrix that costs more than this for each component is kept for as long as it serves. */
const COSTLY_WORK = 5000

/**
 * Solves a step's equations Y = known + G F, with F_j = f(t_j, Y_j) and G = c + d h^q A. Stage j of
 * component i is at i · STAGES + j in each array.
 */
export class Stages {
  readonly times = new Float64Array(STAGES)
  readonly known: Float64Array
  readonly y: Float64Array
  readonly f: Float64Array
  /** Each component's d h^q. */
  readonly scales: Float64Array
  /** The error in each component that rounding alone can cause, and that no shorter step would avoid. */
  readonly noise: Float64Array
  /** About how far each component moves for a unit change in its f. */
  readonly response: Float64Array
  private readonly integration: Float64Array[]
  private readonly matrix: StageMatrix
  private readonly jacobians: Float64Array[]
  private readonly change: Float64Array
  private readonly state: Float64Array
  private readonly rate: Float64Array
  private step = 0
  private factoredStep = 0
  private hasJacobians = false
  /** True after an iteration that contracted well. */
  private servesWell = false

  constructor(private readonly problem: Problem) {
    const { size, kernels, jacobian } = problem
    const byOrder = new Map([...new Set(kernels.map(({ q }) => q))].map((q) => [q, integrationMatrix(q)]))
    this.integration = kernels.map(({ q }) => byOrder.get(q) as Float64Array)
    this.matrix = stageMatrix(problem, this.integration)
    this.jacobians = Array.from(
      { length: this.matrix.jacobianCount },
      () => new Float64Array(jacobian.pattern.columns.length),
    )
    this.known = new Float64Array(size * STAGES)
    this.y = new Float64Array(size * STAGES)
    this.f = new Float64Array(size * STAGES)
    this.change = new Float64Array(size * STAGES)
    this.scales = new Float64Array(size)
    this.noise = new Float64Array(size)
    this.response = new Float64Array(size)
    this.state = new Float64Array(size)
    this.rate = new Float64Array(size)
  }

  /** True if a change of step costs far more than a step. */
  get prefersSameStep(): boolean {
    return this.matrix.work > COSTLY_WORK * this.problem.size
  }

  /** Starts from the guess in `y`. The error in component i may be `absolute[i] + relative[i] · |y|`. */
  solve(step: number, absolute: Float64Array, relative: Float64Array): StageOutcome {
    if (step !== this.step) this.setStep(step)
    const { isConstant } = this.problem.jacobian
    const keepsMatrix =
      step === this.factoredStep && (isConstant || (this.prefersSameStep && this.servesWell))
    this.servesWell = false
    if (!this.evaluate()) return 'undefined'
    if (!keepsMatrix) this.refreshJacobians()
    const coupling = this.surveyJacobian()
    let usesMatrix = keepsMatrix || coupling > (isConstant && !this.prefersSameStep ? 1e-6 : WEAK_COUPLING)
    if (usesMatrix && !keepsMatrix && !this.factor()) return 'diverged'

    for (let iteration = 0, previous = 0, refreshes = 0; iteration < MOST_ITERATIONS; iteration++) {
      this.residual()
      if (usesMatrix) this.matrix.solve(this.change)
      const size = this.applyChange(absolute, relative)
      if (!(size < Infinity)) return 'diverged'
      const isExact = usesMatrix && isConstant && this.matrix.isExact
      const contraction = previous > 0 ? size / previous : isExact ? 1e-11 : 0.5
      // At the level of rounding the changes stop shrinking.
      const isAtRounding = contraction >= 0.5 && size < 0.3 && iteration > 0
      if (size * contraction <= ITERATION_SHARE * (1 - Math.min(contraction, 0.9)) || isAtRounding) {
        this.servesWell = iteration < 6
        // Without the matrix, Y = known + G F holds for the F in hand.
        if (usesMatrix) this.followChange()
        return 'converged'
      }
      if (!this.evaluate() && !this.retreat()) return 'undefined'
      previous = size
      if (contraction > (this.matrix.isExact ? 0.2 : 0.6) && iteration > 0 && size > 1) {
        if (++refreshes > (this.prefersSameStep ? 1 : 4)) return 'diverged'
        this.refreshJacobians()
        if (!this.factor()) return 'diverged'
        usesMatrix = true
        previous = 0
      }
    }
    return 'diverged'
  }

  /** Plain substitution. Near the edge of a root's domain it converges where Newton's method steps outside. */
  substitute(absolute: Float64Array, relative: Float64Array): boolean {
    for (let iteration = 0; iteration < 2 * MOST_ITERATIONS && this.evaluate(); iteration++) {
      this.residual()
      if (this.applyChange(absolute, relative) <= ITERATION_SHARE) return true
    }
    return false
  }

  /** Adds to `noise` how far each component moves at the first stage when its time is off by `slip`. */
  allowForTimeSlip(slip: number): void {
    const { problem, rate, noise, response } = this
    problem.rhs(this.times[0] + slip, this.gather(0), rate)
    const slipped = rate.slice()
    problem.rhs(this.times[0], this.state, rate)
    for (let i = 0; i < noise.length; i++) noise[i] += response[i] * Math.abs(slipped[i] - rate[i]) || 0
  }

  private setStep(step: number): void {
    const { kernels } = this.problem
    for (let i = 0, order = 0, power = 0; i < kernels.length; i++) {
      if (kernels[i].q !== order) power = step ** (order = kernels[i].q)
      this.scales[i] = kernels[i].d * power
    }
    this.step = step
  }

  private gather(stage: number): Float64Array {
    const { state, y } = this
    for (let i = 0; i < state.length; i++) state[i] = y[i * STAGES + stage]
    return state
  }

  /** False if f is not finite. */
  private evaluate(): boolean {
    const { f, rate, times, problem } = this
    let zero = 0
    for (let j = 0; j < STAGES; j++) {
      problem.rhs(times[j], this.gather(j), rate)
      for (let i = 0; i < rate.length; i++) zero += 0 * (f[i * STAGES + j] = rate[i])
    }
    return zero === 0
  }

  /** Takes back ever more of a change that left the domain of f. */
  private retreat(): boolean {
    const { y, change } = this
    for (let attempt = 0; attempt < 4; attempt++) {
      for (let k = 0; k < y.length; k++) y[k] -= change[k] *= 0.5
      if (this.evaluate()) return true
    }
    return false
  }

  private refreshJacobians(): void {
    const { jacobian } = this.problem
    if (jacobian.isConstant && this.hasJacobians) return
    for (let k = 0; k < this.jacobians.length; k++) {
      const stage = this.jacobians.length === 1 ? STAGES / 2 : k
      jacobian.evaluate(this.times[stage], this.gather(stage), this.jacobians[k])
    }
    this.hasJacobians = true
    this.factoredStep = 0
  }

  private factor(): boolean {
    const isRegular = this.matrix.factor(this.scales, this.jacobians)
    this.factoredStep = isRegular ? this.step : 0
    return isRegular
  }

  /** Returns about ‖G J‖, and sets `noise` to the effect of rounding y, as damped by a stiff diagonal. */
  private surveyJacobian(): number {
    const { kernels, jacobian, initial } = this.problem
    const { rowStart, columns } = jacobian.pattern
    const values = this.jacobians[0]
    let coupling = 0
    for (let i = 0; i < kernels.length; i++) {
      let sum = 0
      let rounding = 0
      let diagonal = 0
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const entry = Math.abs(values[p])
        sum += entry
        // A component that has decayed still carries the rounding of the y0 that its integral cancels.
        rounding += entry * Math.max(Math.abs(this.y[columns[p] * STAGES]), Math.abs(initial[columns[p]]))
        if (columns[p] === i) diagonal = entry
      }
      const gain = kernels[i].c + this.scales[i]
      this.response[i] = gain / (1 + gain * diagonal)
      this.noise[i] = Number.EPSILON * this.response[i] * rounding
      coupling = Math.max(coupling, gain * sum)
    }
    return coupling
  }

  private residual(): void {
    const { known, y, f, change, scales, integration } = this
    const { kernels } = this.problem
    for (let i = 0, at = 0; i < kernels.length; i++, at += STAGES) {
      const a = integration[i]
      const { c } = kernels[i]
      for (let j = 0; j < STAGES; j++) {
        let sum = 0
        for (let k = 0; k < STAGES; k++) sum += a[j * STAGES + k] * f[at + k]
        change[at + j] = known[at + j] - y[at + j] + c * f[at + j] + scales[i] * sum
      }
    }
  }

  /** Returns the size of the change, in units of the allowed error. */
  private applyChange(absolute: Float64Array, relative: Float64Array): number {
    const { y, change } = this
    const { isSteep } = this.problem.jacobian
    let size = 0
    for (let i = 0; i < absolute.length; i++) {
      let moved = 0
      let largest = 0
      for (let k = i * STAGES; k < (i + 1) * STAGES; k++) {
        moved = Math.max(moved, Math.abs(change[k]))
        largest = Math.max(largest, Math.abs((y[k] += change[k])))
      }
      // Under a root, a value must be right to its own size however small it is, or it may come out negative.
      const floor = isSteep ? Math.min(absolute[i], 0.01 * largest + Number.MIN_VALUE) : absolute[i]
      size = Math.max(size, moved / (floor + relative[i] * largest + this.noise[i]))
    }
    return size
  }

  /** F += J ΔY. Evaluating f afresh would multiply the iteration's last error by a stiff J. */
  private followChange(): void {
    const { f, change, jacobians } = this
    const { size, rowStart, columns } = this.problem.jacobian.pattern
    for (let j = 0; j < STAGES; j++) {
      const values = jacobians[jacobians.length === 1 ? 0 : j]
      for (let i = 0; i < size; i++) {
        let sum = 0
        for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum += values[p] * change[columns[p] * STAGES + j]
        f[i * STAGES + j] += sum
      }
    }
  }
}
