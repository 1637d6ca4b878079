import { Complex } from '../../math/complex'
import { extrapolatedSum, type Response } from '../concerns/response'
import { ImplicitSolver } from '../implicit'
import type { Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { hasInstantTerm } from './integral-traits'
import { hasWrongLimit, oneStepRefusal, PredictedChange, predictorConcerns } from './one-step'

/** y_(n+1) = y_n + c [f(t_(n+1), Z) − f_n] + d h (3 f_n − f_(n−1))/2, with f_(−1) = f_0. */
function solve({ problem, march, variant }: SchemeTask): Trajectory {
  const { kernels, size, rhs } = problem
  const { h, steps } = march
  const isPublished = variant === 'published'
  const y = isPublished ? problem.initial.slice() : march.openWithJump()
  if (!y) return march.finish()
  const c = Float64Array.from(kernels, ({ c }) => c)
  const solver = !isPublished && c.some((gain) => gain > 0) ? new ImplicitSolver(problem) : undefined
  const predicted = new PredictedChange(problem, h)
  const [rate, earlier, known] = [y.slice(), y.slice(), y.slice()]
  rhs(problem.start, y, earlier)
  for (let n = 0; n < steps; n++) {
    rhs(march.time(n), y, rate)
    // The published start is a plain Euler step, with no c and no d.
    const isEulerStep = isPublished && n === 0
    if (isPublished && !isEulerStep) predicted.add(march.time(n + 1), rate, y)
    for (let i = 0; i < size; i++) {
      const integral = isEulerStep ? h * rate[i] : (kernels[i].d * h * (3 * rate[i] - earlier[i])) / 2
      if (solver) known[i] = y[i] - c[i] * rate[i] + integral
      else y[i] += integral
      earlier[i] = rate[i]
    }
    const isSolved = !solver || solver.solve(march.time(n + 1), known, c, y)
    if (!(isSolved ? march.record(y) : march.fail('step-unsolved'))) break
  }
  return march.finish()
}

export const adamsBashforth: Scheme = {
  id: 'adams-bashforth',
  name: 'Adams-Bashforth',
  summary: 'The two-step Adams-Bashforth rule, for classical and cf derivatives.',
  citation: 'The column A-B of Atangana and İğret Araz 2023, doi:10.3934/math.20231397',
  stepping: 'fixed',
  options: [],
  repair: 'Under cf, takes c f at the new state in place of an Euler prediction, and starts from the jump.',
  refusal: oneStepRefusal,
  order(model, configuration): number | undefined {
    if (configuration.variant === 'repaired' || !hasInstantTerm(model)) return 2
    return hasWrongLimit(model, configuration) ? undefined : 1
  },
  concerns: (model, configuration) => predictorConcerns('adams-bashforth', model, configuration),
  response(sums, { c, h, weight }, { variant }): Response {
    const integral = extrapolatedSum(sums).scaled(weight)
    if (variant === 'repaired') return { direct: integral.shifted(c) }
    return { direct: integral, predictions: [{ outer: sums.flat.scaled(c), inner: new Complex(h) }] }
  },
  solve,
}
