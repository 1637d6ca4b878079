import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import type { Run } from '../course'
import { estimateFrom } from '../distance'
import type { AdaptiveMethod } from '../method'
import { type Refined, type Request, solveToTolerance } from './refine'

function accuracyWarnings({ distance, doubt }: Refined, tolerance: number): string[] {
  if (doubt) return [doubt]
  if (!distance || distance.mixed <= 10 * tolerance) return []
  if (distance.lostFrom !== undefined) {
    return [
      `No digit can be trusted after t ≈ ${shortNumber(distance.lostFrom, 3)}: the solution is so sensitive, as in chaos, ` +
        'that the smallest errors grow to its own size. The later curve shows typical behaviour only. ' +
        'A tighter tolerance puts that time off a little.',
    ]
  }
  return [
    `The error is about ${shortNumber(distance.absolute, 1)}, more than the tolerance ${shortNumber(tolerance)} allows: ` +
      'the equation amplifies small errors, or rounding sets the limit. Try a tighter tolerance or a shorter span.',
  ]
}

export function runAuto(phases: readonly BoundModel[], request: Request): Run {
  const refined = solveToTolerance(phases, request)
  const { course, seconds, distance } = refined
  const warnings = [...course.warnings, ...accuracyWarnings(refined, request.tolerance)]
  return { ...course, warnings, error: distance ? estimateFrom(distance, 'self') : {}, seconds }
}

export const auto: AdaptiveMethod = {
  id: 'auto',
  name: 'Adaptive collocation',
  summary: 'Meets a tolerance on any model without noise, and estimates its own error.',
  citation: 'Leffler',
  stepping: 'adaptive',
  dimensions: [0, 1, 2],
  options: [],
  refusal: () => undefined,
}
