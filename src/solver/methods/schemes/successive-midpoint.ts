import { Complex } from '../../math/complex'
import { CONSTANT } from '../../memory/shapes'
import type { BoundModel } from '../../model/bind'
import { containing } from '../../model/expression'
import { chordSum, type PanelSums, type Response, type SteppedKernel } from '../concerns/response'
import type { Configuration, Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { marchOnChords } from './chord'
import { IntegralForm } from './integral-form'
import { componentsOf, extrapolationRefusal, productRuleOrder } from './integral-traits'
import {
  eulerLineResponse,
  hasMemory,
  hasWrongLimit,
  isClassicalKernel,
  marchOnEulerLines,
  predictorConcerns,
  usesEulerPredictor,
} from './one-step'
import { addWeighted, LineSampler, midpointRule, type PanelRule } from './panel-rule'

/**
 * The published form for Caputo and ABC: y_(n+1) = y0 + c f(t_(n+1), Z) + the rule's integral on Euler lines,
 * where Z = y0 + c f_n + d I^q f by the left rectangle rule.
 */
function marchWithRectanglePredictor(task: SchemeTask, rule: PanelRule): Trajectory {
  const { problem, march } = task
  const form = new IntegralForm(task)
  const { size, c, d, y, rate, known } = form
  const rectangles = c.some((gain) => gain > 0) ? form.memory(CONSTANT) : undefined
  const sampler = new LineSampler(problem, rule.shares, march.h)
  const rise = new Float64Array(size)
  for (let n = 0; n < march.steps; n++) {
    const end = march.time(n + 1)
    problem.rhs(march.time(n), y, rate)
    for (let i = 0; i < size; i++) rise[i] = march.h * rate[i]
    const values = sampler.sample(march.time(n), y, rise)
    if (rectangles) {
      form.setKnown(end, rectangles.past)
      for (let i = 0; i < size; i++) known[i] += (c[i] + d[i] * rectangles.newest[i]) * rate[i]
      rectangles.push(rate)
      problem.rhs(end, known, rate)
    }
    form.setKnown(end, rule.past)
    for (let i = 0; i < size; i++) y[i] = known[i] + (c[i] === 0 ? 0 : c[i] * rate[i])
    addWeighted(rule.weights, values, y)
    if (!march.record(y)) break
    rule.push(values)
  }
  return march.finish()
}

function order(model: BoundModel, configuration: Configuration): number | undefined {
  const components = componentsOf(model)
  const best = productRuleOrder(model, 2)
  if (configuration.variant === 'repaired' || components.every(isClassicalKernel)) return best
  if (!hasMemory(model) && hasWrongLimit(model, configuration)) return undefined
  const readsState = containing(({ op }) => op === 'state')
  return components.some(({ rate }) => readsState(rate)) ? 1 : best
}

function response(sums: PanelSums, kernel: SteppedKernel, configuration: Configuration): Response {
  const { c, q, h, weight, system } = kernel
  const isOneStep = system.every(({ q }) => q === 1)
  if (isOneStep && usesEulerPredictor(system, configuration)) return eulerLineResponse(sums, kernel, 1 / 2)

  // The samples make a staircase of the ramp: flat at ½ for k = 1, and nearer to the ramp as K^−(1+q).
  const coarseness = 2 ** ((1 - Number(configuration.options.k)) * (1 + q))
  const ramp = sums.ramp.scaled(1 - coarseness).plus(sums.flat, coarseness / 2)
  if (configuration.variant === 'repaired')
    return {
      direct: chordSum({ ...sums, ramp })
        .scaled(weight)
        .shifted(c),
    }
  const direct = sums.flat.scaled(weight)
  const predictions = [
    { outer: ramp.scaled(weight), inner: new Complex(h) },
    { outer: new Complex(c), inner: direct.plus(sums.delay, c) },
  ]
  return { direct, predictions }
}

export const successiveMidpoint: Scheme = {
  id: 'successive-midpoint',
  name: 'Successive midpoint',
  summary: 'The midpoint rule on 2^(k−1) equal parts of each step.',
  citation:
    'Atangana and İğret Araz 2023, doi:10.3934/math.20231397; Boubekeur, Boulaaras and Igret Araz 2025, doi:10.1515/phys-2025-0203',
  stepping: 'fixed',
  options: [
    {
      name: 'k',
      description: 'cuts each step into 2^(k−1) parts; 1 is the plain midpoint rule',
      default: 1,
      range: { min: 1, max: 64 },
      isWhole: true,
    },
  ],
  repair:
    'Samples f on the chord of each step in place of an Euler line, takes c f at the new state, and starts from the jump. Classical models are left as published.',
  refusal: extrapolationRefusal,
  order,
  response,
  concerns: (model, configuration) =>
    hasMemory(model) ? [] : predictorConcerns('successive-midpoint', model, configuration),
  solve(task): Trajectory {
    const { problem, march, options } = task
    const rule = midpointRule(problem, march, Number(options.k))
    if (!usesEulerPredictor(problem.kernels, task)) return marchOnChords(task, rule)
    const isOneStep = problem.kernels.every(({ q }) => q === 1)
    return (isOneStep ? marchOnEulerLines : marchWithRectanglePredictor)(task, rule)
  },
}
