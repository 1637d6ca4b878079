import { shortNumber } from '../../format'
import type { Progress } from '../../settings'
import { less, norm } from './jacobian'
import { type Effort, minimise, type Point, pointAt } from './least-squares'
import type { Curve, Fit } from './results'
import { distinctTimes, type FitRequest, type Study, studyOf } from './study'
import { observedIn, solveAt, Trials } from './trials'
import { uncertaintyAt } from './uncertainty'
import { drawing } from './variables'

export const SEARCH_TOLERANCE = 1e-7
const SEARCH: Effort = { order: 1, iterations: 80, gain: 1e-6 }
const POLISH: Effort = { order: 2, iterations: 100, gain: 1e-16 }
const MOST_DRAWS = 12
const CURVE_POINTS = 400
/** A value that is nearer to a bound than this share of its move, or of the bound, is on it. */
const ON_BOUND = 1e-8

export interface Failed {
  failure: string
}
export type Searched = { x: number[]; sse: number } | Failed
/** `predicted` has the values at the held-out times of each `observe` line. */
export type Concluded = { fit: Omit<Fit, 'starts'>; predicted: number[][] } | Failed

/** Trials at the fitted data, and the listener that turns iterations into progress. */
function trialsOf(study: Study, accuracy: number, progress: Progress): [Trials, (count: number) => void] {
  let done = 0
  const curves = study.targets.map(({ used }) => used)
  return [new Trials(study, curves, accuracy, () => progress(done)), (count) => (done = count / (count + 6))]
}

/** One loose search. Start 0 begins at the model's values; what any start does depends on its number alone. */
export function search(request: FitRequest & { start: number }, progress: Progress): Searched {
  const study = studyOf(request)
  const [trials, onIteration] = trialsOf(study, Math.max(SEARCH_TOLERANCE, study.tolerance), progress)
  // Every start solves at the model's values first, which sets its limit on work.
  const own = pointAt(
    trials,
    study.variables.map(({ initial }) => initial),
  )
  const failure = trials.rejection
  let point = request.start === 0 ? own : undefined
  const draw = drawing(study.variables, study.seed, request.start)
  for (let k = 0; !point && k < MOST_DRAWS && study.variables.length > 0; k++) point = pointAt(trials, draw())
  if (!point) return { failure: failure || trials.rejection }
  const { x, sse } = minimise(trials, point, SEARCH, onIteration)
  return { x, sse }
}

/** Data that lie exactly on a bound's solution draw the search towards it without ever pressing on it. */
function snapped(trials: Trials, point: Point): Point {
  const x = trials.variables.map(({ lower, upper, initial }, j) => {
    const isNear = (bound: number): boolean =>
      Math.abs(point.x[j] - bound) <= ON_BOUND * Math.abs(bound || initial)
    return [lower, upper].filter(Number.isFinite).find(isNear) ?? point.x[j]
  })
  const moved = pointAt(trials, x)
  return moved && norm(less(moved.values, point.values)) <= 10 * ON_BOUND * norm(point.values) ? moved : point
}

function inPieces(values: number[], curves: Curve[]): number[][] {
  let end = 0
  return curves.map(({ t }) => values.slice(end, (end += t.length)))
}

/** The fitted curves, from an ordinary run whose warnings and error estimate hold for the fit too. */
function drawn(
  study: Study,
  x: number[],
  rmse: number,
  pulse: () => void,
): { curves: Curve[]; warnings: string[] } {
  const { start, targets, isAdaptive } = study
  const last = distinctTimes(targets.flatMap(({ used, heldOut }) => [used, heldOut])).at(-1) ?? start
  const at = Array.from({ length: CURVE_POINTS + 1 }, (_, k) => start + ((last - start) * k) / CURVE_POINTS)
  const solution = solveAt(study, x, { at }, pulse)
  const warnings = [...solution.warnings]
  const { estimate = 0 } = solution.error
  if (!isAdaptive && estimate > rmse / 10) {
    warnings.push(
      `The method's own error, about ${shortNumber(estimate, 2)}, is not small beside the residuals, so it bends the fit. Take more steps, or use auto.`,
    )
  }
  const curves = observedIn(solution, study).map((values) => ({ t: [...solution.t], values: [...values] }))
  return { curves, warnings }
}

/** Refines the best search's end at the final tolerance, and measures the fit. */
export function conclude(request: FitRequest & { x: number[] }, progress: Progress): Concluded {
  const study = studyOf(request)
  const { targets, tolerance, variables } = study
  const [trials, onIteration] = trialsOf(study, tolerance, progress)
  const first = pointAt(trials, request.x)
  if (!first) return { failure: `The best fit cannot be solved accurately. ${trials.rejection}` }
  const { converged, ...reached } = minimise(trials, first, POLISH, onIteration)
  const point = snapped(trials, reached)
  const { x, sse } = point
  const { parameters, correlations, warnings } = uncertaintyAt(trials, point)
  if (!converged) {
    const cause = trials.rejection && ` Some trials were rejected: ${trials.rejection}`
    warnings.unshift(
      `The search stopped short of a minimum, so do not trust these values or their errors.${cause}`,
    )
  }

  const pulse = (): void => progress(0.95)
  const later = targets.map(({ heldOut }) => heldOut)
  const ahead = new Trials(study, later, tolerance, pulse)
  const predicted = ahead.observed.length > 0 ? ahead.valuesAt(x) : []
  if (!predicted) return { failure: `The model does not reach the held-out times. ${ahead.rejection}` }

  const points = trials.observed.length
  const rmse = Math.sqrt(sse / points)
  const run = drawn(study, x, rmse, pulse)
  // Fits that are exact to the solver's accuracy are equally good, whatever their rounding.
  const resolved = Math.max(sse, (100 * tolerance * norm(trials.observed)) ** 2, 1e-300)
  const counted = variables.length + 1
  const aic = points * Math.log(resolved / points) + 2 * counted
  const fitted = inPieces(
    point.values,
    targets.map(({ used }) => used),
  )
  const fit = {
    parameters,
    correlations,
    sse,
    rmse,
    points,
    aic,
    aicc: points > counted + 1 ? aic + (2 * counted * (counted + 1)) / (points - counted - 1) : null,
    series: targets.map(({ label, data, used: { t, values } }, k) => ({
      label,
      data,
      t,
      observed: values,
      fitted: fitted[k],
      residuals: less(values, fitted[k]),
      curve: run.curves[k],
    })),
    converged,
    warnings: [...new Set([...warnings, ...study.notes, ...run.warnings])],
  }
  return { fit, predicted: inPieces(predicted, later) }
}
