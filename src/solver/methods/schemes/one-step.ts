import { Complex } from '../../math/complex'
import { maxNorm } from '../../math/vector'
import type { BoundModel } from '../../model/bind'
import { evaluate } from '../../model/evaluate'
import { containing } from '../../model/expression'
import { generate } from '../../model/generate'
import type { Kernel } from '../../model/kernel'
import type { Problem } from '../../model/problem'
import type { PanelSums, Response, SteppedKernel } from '../concerns/response'
import type { Concern, Configuration, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { componentsOf, extrapolationRefusal } from './integral-traits'
import { addWeighted, LineSampler, type PanelRule } from './panel-rule'

export const isClassicalKernel = ({ c, d, q }: Kernel): boolean => c === 0 && d === 1 && q === 1

export const hasMemory = ({ unknowns }: BoundModel): boolean =>
  unknowns.some(({ derivatives }) => derivatives.some(({ kernel }) => !Number.isInteger(kernel.q)))

export const isClassical = (model: BoundModel): boolean => componentsOf(model).every(isClassicalKernel)

/** Whether a scheme that has both forms takes the explicit one. */
export const usesEulerPredictor = (kernels: readonly Kernel[], { variant }: Configuration): boolean =>
  variant === 'published' || kernels.every(isClassicalKernel)

/** Adds c [f(t_(n+1), Z) − f_n] to a state, with the published predictor Z = y_n + h f_n. */
export class PredictedChange {
  private readonly c: Float64Array
  private readonly isNeeded: boolean
  private readonly predicted: Float64Array
  private readonly predictedRate: Float64Array

  constructor(
    private readonly problem: Problem,
    private readonly h: number,
  ) {
    this.c = Float64Array.from(problem.kernels, ({ c }) => c)
    this.isNeeded = maxNorm(this.c) > 0
    this.predicted = new Float64Array(problem.size)
    this.predictedRate = new Float64Array(problem.size)
  }

  /** `y` is y_n, and `rate` is f_n. */
  add(end: number, rate: Float64Array, y: Float64Array): void {
    if (!this.isNeeded) return
    const { c, h, predicted, predictedRate } = this
    for (let i = 0; i < y.length; i++) predicted[i] = y[i] + h * rate[i]
    this.problem.rhs(end, predicted, predictedRate)
    for (let i = 0; i < y.length; i++) if (c[i] !== 0) y[i] += c[i] * (predictedRate[i] - rate[i])
  }
}

/** y_(n+1) = y_n + c [f(t_(n+1), Z) − f_n] + the rule's integral over the step, with the state on the Euler line. */
export function marchOnEulerLines({ problem, march }: SchemeTask, rule: PanelRule): Trajectory {
  const { h, steps } = march
  const y = problem.initial.slice()
  const [rate, rise] = [new Float64Array(y.length), new Float64Array(y.length)]
  const sampler = new LineSampler(problem, rule.shares, h)
  const change = new PredictedChange(problem, h)
  for (let n = 0; n < steps; n++) {
    const t = march.time(n)
    problem.rhs(t, y, rate)
    for (let i = 0; i < y.length; i++) rise[i] = h * rate[i]
    const values = sampler.sample(t, y, rise)
    change.add(march.time(n + 1), rate, y)
    addWeighted(rule.weights, values, y)
    if (!march.record(y)) break
  }
  return march.finish()
}

/** That of `marchOnEulerLines`, for a rule whose samples lie at `meanShare` of a step on average. */
export function eulerLineResponse(
  { flat }: PanelSums,
  { c, h, weight }: SteppedKernel,
  meanShare: number,
): Response {
  const outer = flat.scaled(c + weight * meanShare)
  return { direct: flat.scaled(weight), predictions: [{ outer, inner: new Complex(h) }] }
}

/** Why the Euler predictor leads to another limit than the solution, if it does. */
function predictorFault(model: BoundModel): string | undefined {
  const components = componentsOf(model)
  const instant = components.filter(({ c }) => c > 0)
  if (instant.length === 0) return undefined
  const isMispredicted = containing(
    (node) => node.op === 'state' && !isClassicalKernel(components[node.index]),
  )
  if (instant.some(({ rate }) => isMispredicted(rate))) {
    return "it predicts with y + h f, as if f were y', which under cf is harmless only if f does not depend on y"
  }
  const initial = Float64Array.from(components, ({ initial }) => evaluate(initial, { t: model.start }))
  const rates = new Float64Array(instant.length)
  generate(instant.map(({ rate }) => rate))(model.start, initial, rates)
  return maxNorm(rates) <= 1e-12 * (1 + maxNorm(initial))
    ? undefined
    : 'it leaves out the jump at the start, which under cf is there unless f(t0, y0) = 0'
}

export const hasWrongLimit = (model: BoundModel, { variant }: Configuration): boolean =>
  variant === 'published' && predictorFault(model) !== undefined

export function predictorConcerns(id: string, model: BoundModel, { variant }: Configuration): Concern[] {
  const fault = variant === 'published' && predictorFault(model)
  if (!fault) return []
  const message =
    `The published ${id} is inconsistent with this equation: ${fault}. ` +
    'More steps lead to the solution of another equation. Use the repaired variant, or auto.'
  return [{ kind: 'inconsistent', message }]
}

export function oneStepRefusal(model: BoundModel): string | undefined {
  if (!hasMemory(model)) return extrapolationRefusal(model)
  return `takes classical and cf derivatives, and this model has a fractional ${model.operator} derivative`
}
