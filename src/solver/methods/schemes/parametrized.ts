import { chordSum, type Response } from '../concerns/response'
import type { Configuration, Scheme } from '../method'
import type { Trajectory } from '../trajectory'
import { marchOnChords } from './chord'
import {
  eulerLineResponse,
  hasWrongLimit,
  isClassical,
  marchOnEulerLines,
  oneStepRefusal,
  predictorConcerns,
  usesEulerPredictor,
} from './one-step'
import { plainRule } from './panel-rule'

/** The second stage lies at ξ of the step and has the weight b. Order 2 needs b ξ = ½. */
function secondStage({ variant, options }: Configuration): { xi: number; b: number } {
  const xi = Number(options.xi)
  return { xi, b: variant === 'published' ? xi / 2 : 1 / (2 * xi) }
}

export const parametrized: Scheme = {
  id: 'parametrized',
  name: 'Parametrized two-stage',
  summary: 'The two-stage Runge-Kutta family, for classical and cf derivatives.',
  citation: 'The column PM of Atangana and İğret Araz 2023, doi:10.3934/math.20231397',
  stepping: 'fixed',
  options: [
    {
      name: 'xi',
      description: 'the share of the step at which the second stage lies',
      default: 0.9,
      range: { min: 0, max: 1, excludesMin: true },
    },
  ],
  repair:
    'Weighs the second stage by 1/(2ξ) in place of ξ/2. Under cf, also takes c f at the new state and starts from the jump.',
  refusal: oneStepRefusal,
  order(model, configuration): number | undefined {
    if (configuration.variant === 'repaired') return 2
    if (hasWrongLimit(model, configuration)) return undefined
    return secondStage(configuration).xi === 1 && isClassical(model) ? 2 : 1
  },
  concerns: (model, configuration) => predictorConcerns('parametrized', model, configuration),
  response(sums, kernel, configuration): Response {
    const { xi, b } = secondStage(configuration)
    if (usesEulerPredictor(kernel.system, configuration)) return eulerLineResponse(sums, kernel, b * xi)
    return { direct: chordSum(sums).scaled(kernel.weight).shifted(kernel.c) }
  },
  solve(task): Trajectory {
    const { problem, march } = task
    const { xi, b } = secondStage(task)
    const rule = plainRule(problem.kernels, march.h, [0, xi], [1 - b, b])
    return (usesEulerPredictor(problem.kernels, task) ? marchOnEulerLines : marchOnChords)(task, rule)
  },
}
