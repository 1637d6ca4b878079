import type { Problem } from '../../model/problem'
import { ImplicitSolver } from '../implicit'
import type { SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { IntegralForm } from './integral-form'
import { addWeighted, LineSampler, type PanelRule } from './panel-rule'

/** Solves y = known + c f(t + h, y) + Σ_m weight_m f(t + θ_m h, y_n + θ_m (y − y_n)), from y = y_n. */
class ChordStep {
  /** Its values are those of the last solution. */
  readonly sampler: LineSampler
  private readonly solver: ImplicitSolver
  private readonly c: Float64Array
  private readonly hasInstantTerm: boolean
  private readonly ones: Float64Array
  private readonly from: Float64Array
  private readonly scratch: Float64Array
  private readonly entries: Float64Array
  private start = 0

  constructor(
    private readonly problem: Problem,
    private readonly rule: PanelRule,
    private readonly h: number,
  ) {
    const { size, kernels, jacobian } = problem
    this.sampler = new LineSampler(problem, rule.shares, h)
    this.c = Float64Array.from(kernels, ({ c }) => c)
    this.hasInstantTerm = this.c.some((c) => c > 0)
    this.ones = new Float64Array(size).fill(1)
    this.from = new Float64Array(size)
    this.scratch = new Float64Array(size)
    this.entries = new Float64Array(jacobian.pattern.columns.length)
    // The whole sum takes the place of f, with a gain of 1.
    this.solver = new ImplicitSolver({
      ...problem,
      rhs: (end, y, out) => this.sum(end, y, out),
      jacobian: { ...jacobian, evaluate: (end, y, out) => this.slope(end, y, out) },
    })
  }

  solve(start: number, end: number, known: Float64Array, y: Float64Array): boolean {
    this.start = start
    for (let i = 0; i < y.length; i++) this.from[i] = y[i]
    return this.solver.solve(end, known, this.ones, y)
  }

  private sum(end: number, y: Float64Array, out: Float64Array): void {
    const { c, from, scratch: rise } = this
    if (this.hasInstantTerm) this.problem.rhs(end, y, out)
    for (let i = 0; i < y.length; i++) {
      out[i] = c[i] === 0 ? 0 : c[i] * out[i]
      rise[i] = y[i] - from[i]
    }
    addWeighted(this.rule.weights, this.sampler.sample(this.start, from, rise), out)
  }

  private slope(end: number, y: Float64Array, out: Float64Array): void {
    const { from, scratch: state, start, h } = this
    const { shares, weights } = this.rule
    out.fill(0)
    if (this.hasInstantTerm) this.addJacobian(end, y, this.c, 0, 1, out)
    for (let m = 0; m < shares.length; m++) {
      for (let i = 0; i < y.length; i++) state[i] = from[i] + shares[m] * (y[i] - from[i])
      this.addJacobian(start + shares[m] * h, state, weights, m * y.length, shares[m], out)
    }
  }

  /** Adds ∂f/∂y, with row i multiplied by share · factors[first + i]. */
  private addJacobian(
    t: number,
    y: Float64Array,
    factors: Float64Array,
    first: number,
    share: number,
    out: Float64Array,
  ): void {
    const { entries } = this
    const { evaluate, pattern } = this.problem.jacobian
    evaluate(t, y, entries)
    for (let i = 0; i < y.length; i++) {
      for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++)
        out[p] += share * factors[first + i] * entries[p]
    }
  }
}

/** y_(n+1) = P + c f_(n+1) + the rule's integral, with the state on the chord of each step, starting from y⁺. */
export function marchOnChords(task: SchemeTask, rule: PanelRule): Trajectory {
  const { problem, march } = task
  const form = new IntegralForm(task)
  const y = march.openWithJump()
  const step = new ChordStep(problem, rule, march.h)
  for (let n = 0; y && n < march.steps; n++) {
    form.setKnown(march.time(n + 1), rule.past)
    const isSolved = step.solve(march.time(n), march.time(n + 1), form.known, y)
    if (!(isSolved ? march.record(y) : march.fail('step-unsolved'))) break
    rule.push(step.sampler.values)
  }
  return march.finish()
}
