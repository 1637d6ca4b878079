import { shortNumber } from '../../format'
import { gamma } from '../../math/gamma'
import { substitution } from '../../model/algebra'
import type { BoundModel, BoundUnknown } from '../../model/bind'
import { evaluator } from '../../model/evaluate'
import { constant, type Expr, rewrite, ZERO } from '../../model/expression'
import { generate } from '../../model/generate'
import { powerKernel } from '../../model/kernel'
import { compileProblem } from '../../model/problem'
import { reduce } from '../../model/reduce'
import { integrate } from '../auto/integrate'
import type { SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'

const TOLERANCE = 1e-13
/** Into how many parts the span is cut to look for a time at which the forcing has no value. */
const PROBES = 16

const zeroState = (leaf: Expr): Expr | undefined => (leaf.op === 'state' ? ZERO : undefined)

export function forcingRefusal(model: BoundModel): string | undefined {
  // Not simplified, which would take 0 · log(0) for 0.
  const forcings = reduce(model, 'unsplit').components.map(({ rate }) => rewrite(zeroState)(rate))
  for (let k = 0; k <= PROBES; k++) {
    const t = model.start + ((model.end - model.start) * k) / PROBES
    if (!forcings.map(evaluator({ t })).every(Number.isFinite)) {
      return `as published needs the right-hand side with all unknowns at 0, which is not finite at t = ${shortNumber(t)}`
    }
  }
  return undefined
}

/** The equation D^q v = φ(t) from rest, whose solution is I^q φ. */
function integralOf(forcing: Expr, q: number, index: number): BoundUnknown {
  const leaf = { op: 'unknown', index, order: { fractional: constant(q) } } as const
  return {
    name: 'forcing',
    derivatives: [{ order: q, kernel: powerKernel(q), leaf }],
    rate: forcing,
    boundaries: [],
    initial: Array.from({ length: Math.ceil(q) }, () => ZERO),
  }
}

/** φ(t) = f(t, 0), and its integral I^q φ: in closed form where φ is constant, and else by adaptive steps. */
export class Forcing {
  /** φ and I^q φ at the time of the last `moveTo`. */
  readonly value: Float64Array
  readonly integral: Float64Array
  private readonly evaluate: (t: number, state: Float64Array, out: Float64Array) => void
  private readonly constants: { component: number; q: number; factor: number }[] = []
  private readonly varying: number[] = []
  private readonly solved?: { trajectory: Trajectory; state: Float64Array }

  constructor(private readonly task: SchemeTask) {
    const { model, problem, march } = task
    const atRest = substitution(zeroState)
    const forcings = reduce(model, 'unsplit').components.map(({ rate }) => atRest(rate))
    this.evaluate = generate(forcings)
    this.value = new Float64Array(problem.size)
    this.integral = new Float64Array(problem.size)
    forcings.forEach((forcing, component) => {
      const { q } = problem.kernels[component]
      if (forcing.op !== 'number') this.varying.push(component)
      else if (forcing.value !== 0)
        this.constants.push({ component, q, factor: forcing.value / gamma(q + 1) })
    })
    if (this.varying.length === 0) return
    const unknowns = this.varying.map((i, index) => integralOf(forcings[i], problem.kernels[i].q, index))
    const integrals = compileProblem({ ...model, unknowns, quantities: [] }, 'chain')
    const trajectory = integrate(integrals, { tolerance: TOLERANCE, wanted: [march.time(1)] })
    this.solved = { trajectory, state: new Float64Array(integrals.size) }
  }

  /** False if the integral does not reach t, and the run has failed. */
  moveTo(t: number): boolean {
    const { constants, varying, solved, value, integral } = this
    const { problem, march } = this.task
    this.evaluate(t, problem.initial, value)
    const elapsed = problem.clock.reading(t) - problem.clock.reading(problem.start)
    for (let k = 0; k < constants.length; k++) {
      integral[constants[k].component] = constants[k].factor * elapsed ** constants[k].q
    }
    if (!solved || t === problem.start) return true
    const { trajectory, state } = solved
    if (trajectory.failure && t > trajectory.failure.time) return march.fail('forcing-unsolved')
    trajectory.stateAt(t, state)
    for (let k = 0; k < varying.length; k++) integral[varying[k]] = state[k]
    return true
  }
}
