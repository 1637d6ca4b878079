import { shortNumber } from '../../format'
import { compileProblem } from '../../model/problem'
import { estimateFrom } from '../distance'
import type { AdaptiveMethod } from '../method'
import { observed } from '../trajectory'
import { type Refined, solveToTolerance } from './refine'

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

export const auto: Method = {
  id: 'auto',
  name: 'Adaptive collocation',
  summary: 'Meets a tolerance on any model, and estimates its own error.',
  citation: 'Leffler',
  solve(model, { tol, audit, at }, progress) {
    const problem = compileProblem(model, 'chain')
    const refined = solveToTolerance(problem, { tolerance: tol, audit, wanted: at, progress })
    const { trajectory, seconds, distance } = refined
    return {
      ...observed(problem, trajectory),
      warnings: [...trajectory.warnings, ...accuracyWarnings(refined, tol)],
      error: distance ? estimateFrom(distance) : {},
      seconds,
    }
  },
}
