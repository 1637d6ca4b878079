import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { maxNorm } from '../../math/vector'
import { type Grid, Memory } from '../../memory/memory'
import type { Shape } from '../../memory/shapes'
import type { Problem } from '../../model/problem'
import type { March } from '../fixed/march'
import { ImplicitSolver } from '../implicit'
import type { SchemeTask } from '../method'

/**
 * Where f is very steep, as sqrt(y) is near 0, Newton's method can head away from the root. It gets a second try
 * after this many rounds of fixed-point iteration.
 */
export const SWEEPS = 5

/** The steps of a run as the kernel sees them: the differences of ψ(t_n), if there is a ψ. */
function gridOf({ clock }: Problem, march: March): Grid {
  if (clock.isPlain) return { steps: march.steps, h: march.h }
  const widths = new Float64Array(march.steps)
  for (let n = 0, reading = clock.reading(march.time(0)); n < march.steps; n++) {
    const next = clock.reading(march.time(n + 1))
    if (!(next > reading && next < Infinity)) {
      throw new InputError(
        `the function after "wrt" does not increase over the step from t = ${shortNumber(march.time(n))}; ` +
          'if it is merely very flat there, take fewer steps or use auto',
      )
    }
    widths[n] = next - reading
    reading = next
  }
  return widths
}

/** What the schemes for y = P + c f + d I^q f share: the latest node, and the ways to reach the next. */
export class IntegralForm {
  readonly size: number
  readonly c: Float64Array
  readonly d: Float64Array
  readonly orders: Float64Array
  readonly grid: Grid
  /** The state at the latest node, and f there. */
  readonly y: Float64Array
  readonly rate: Float64Array
  /** The next state solves y = known + gains · f(t, y). */
  readonly known: Float64Array
  readonly gains: Float64Array
  private readonly problem: Problem
  private readonly march: March
  private readonly firstReading: number
  private solver?: ImplicitSolver

  constructor({ problem, march }: SchemeTask) {
    const size = (this.size = problem.size)
    this.problem = problem
    this.march = march
    this.c = new Float64Array(size)
    this.d = new Float64Array(size)
    this.orders = new Float64Array(size)
    problem.kernels.forEach(({ c, d, q }, i) => {
      this.c[i] = c
      this.d[i] = d
      this.orders[i] = q
    })
    this.grid = gridOf(problem, march)
    this.y = problem.initial.slice()
    this.rate = new Float64Array(size)
    this.known = new Float64Array(size)
    this.gains = new Float64Array(size)
    this.firstReading = problem.clock.reading(problem.start)
  }

  memory(shape: Shape): Memory {
    return new Memory(this.orders, this.grid, shape)
  }

  /** Evaluates f at node 0, which is y⁺ or y0. False if the run has failed. */
  open(from: 'jump' | 'initial'): boolean {
    const { problem, march, y, rate } = this
    problem.rhs(problem.start, y, rate)
    if (!(maxNorm(rate) < Infinity)) return march.fail('singular-start')
    if (from === 'initial' || maxNorm(this.c) === 0) return true
    const opening = march.openWithJump()
    if (!opening) return false
    y.set(opening)
    problem.rhs(problem.start, y, rate)
    return true
  }

  /** Sets `known` to P(t) + d · integral. */
  setKnown(t: number, integral: Float64Array): void {
    const { known, d } = this
    const { initial, powers, clock } = this.problem
    for (let i = 0; i < known.length; i++) known[i] = initial[i] + d[i] * integral[i]
    if (powers.length === 0) return
    const elapsed = clock.reading(t) - this.firstReading
    for (let k = 0; k < powers.length; k++) {
      known[powers[k].component] += powers[k].coefficient * elapsed ** powers[k].power
    }
  }

  /** Solves y = known + gains · f(t, y), starting from `y`. False if the run has failed. */
  solve(t: number): boolean {
    const { problem, y, rate, known, gains } = this
    let isExplicit = true
    for (let i = 0; i < gains.length && isExplicit; i++) isExplicit = gains[i] === 0
    if (isExplicit) {
      for (let i = 0; i < y.length; i++) y[i] = known[i]
      problem.rhs(t, y, rate)
      return true
    }
    const solver = (this.solver ??= new ImplicitSolver(problem))
    if (!solver.solve(t, known, gains, y) && !this.solveFromSweeps(solver, t)) return false
    for (let i = 0; i < rate.length; i++) rate[i] = solver.rate[i]
    return true
  }

  /** Solves for the next node, and records it. */
  advance(t: number): boolean {
    return this.solve(t) && this.march.record(this.y)
  }

  private solveFromSweeps(solver: ImplicitSolver, t: number): boolean {
    const { problem, y, rate, known, gains } = this
    const isFinite = maxNorm(known) < Infinity && maxNorm(solver.rate) < Infinity
    y.set(known)
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      problem.rhs(t, y, rate)
      for (let i = 0; i < y.length; i++) y[i] = known[i] + gains[i] * rate[i]
    }
    return solver.solve(t, known, gains, y) || this.march.fail(isFinite ? 'step-unsolved' : 'not-finite')
  }
}
