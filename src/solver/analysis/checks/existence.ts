import { shortNumber } from '../../format'
import type { Leg } from '../../methods/course'
import type { Failure } from '../../solution'
import { type Point, pointsAlong, type Regularity, regularityOf } from './bounds'
import { NO_ROOT } from './compatibility'
import { publishedConditions } from './contraction'
import type { Status } from './findings'
import { type Roughness, roughnessAlong } from './roughness'
import type { SpatialSurvey, Survey } from './survey'
import { belowOne, type Formula, plain, sentences, tex, type Verdict } from './wording'

/** I − CJ counts as singular this near to it; less near where the solver had to stop. */
const SINGULAR = 1e-8
const SINGULAR_AT_FAILURE = 1e-2

type Conclusion = Pick<Verdict, 'status' | 'message' | 'advice'>

interface Evidence {
  points: Point[]
  lipschitz: number
  growth: number
  /** The largest c. */
  gain: number
  regularity?: Regularity
  roughness?: Roughness
}

const largest = (points: readonly Point[], key: 'slope' | 'growth'): number =>
  Math.max(0, ...points.map((point) => point[key]).filter(Number.isFinite))

function roughSentence({ kind, time }: Roughness): string {
  const where = `near t = ${plain(time)}`
  return kind === 'root'
    ? `The right-hand side need not be Lipschitz ${where}, where it takes a root, power or logarithm of the state at the edge of its domain, so the solution may not be unique.`
    : `The right-hand side switches with the state ${where}. If it jumps there it is not Lipschitz, and a solution may fail to exist or to be unique.`
}

/** A solution that only overflows keeps ‖f‖/‖y‖ bounded; one that blows up does not. */
function outrunsExponentials(points: readonly Point[]): boolean {
  const [first, last] = [points[0], points[points.length - 1]]
  const early = points.filter(({ time }) => time <= first.time + 0.9 * (last.time - first.time))
  return largest(points, 'growth') > 10 * largest(early, 'growth')
}

function afterFailure(
  { cause, message }: Failure,
  { points, gain, regularity, roughness }: Evidence,
): Conclusion {
  const isSingular = regularity !== undefined && regularity.gap < SINGULAR_AT_FAILURE
  if (cause === 'blow-up' && !isSingular && !outrunsExponentials(points)) {
    return {
      status: 'unknown',
      message: `The solution grows too large to compute by t = ${plain(points[points.length - 1].time)}, though no faster than an exponential, so it may well exist on the whole span.`,
      advice: 'End the span earlier.',
    }
  }
  if (cause === 'too-many-steps') {
    const cut = `The checks follow a solution for a limited number of steps, and this one only up to t = ${plain(points[points.length - 1].time)}.`
    return { status: 'unknown', message: sentences(cut, roughness && roughSentence(roughness)) }
  }
  const ends = cause === 'blow-up' || (cause === 'no-convergence' && gain > 0)
  return {
    status: ends ? 'fails' : 'unknown',
    message: sentences(message, roughness && roughSentence(roughness)),
  }
}

function alongSolution({ points, lipschitz, growth, gain, regularity, roughness }: Evidence): Conclusion {
  if (roughness) {
    const advice =
      roughness.kind === 'root'
        ? 'Start a little off that edge, and compare the solutions.'
        : 'tanh can smooth a switch.'
    return { status: 'unknown', message: roughSentence(roughness), advice }
  }
  const singular = points.find((point) => point.growth === Infinity)
  if (singular) {
    const message = `The right-hand side has no finite value at t = ${shortNumber(singular.time)}, so the theorems for a continuous one do not apply. A solution was computed all the same.`
    return { status: 'unknown', message }
  }
  const bounds = `Sampled along the solution, f has the Lipschitz bound L = ${plain(lipschitz)} and the growth bound K = ${plain(growth)}`
  const unique = 'so the solution exists on the whole span, and no other branches off it.'
  if (gain === 0) return { status: 'holds', message: `${bounds}, ${unique}` }
  const product = `${bounds}. c L = ${plain(gain * lipschitz)} is`
  if (gain * lipschitz < 1) return { status: 'holds', message: `${product} below 1, ${unique}` }
  const missed = `${product} not below 1, but that is only sufficient`
  if (!regularity)
    return { status: 'unknown', message: `${missed}, and the system is too large to follow det(I − CJ).` }
  if (regularity.changesSign || regularity.gap < SINGULAR) {
    const message = `${missed}. det(I − CJ) reaches or crosses 0, where a solution may end or branch, though one was computed to the end.`
    return { status: 'unknown', message, advice: 'An order closer to 1 makes c smaller.' }
  }
  return { status: 'holds', message: `${missed}: det(I − CJ) stays away from 0, ${unique}` }
}

function determinantFormula({ determinant, gap, changesSign }: Regularity, overall: Status): Formula {
  const label = 'Solvable at each instant (sampled, nearest to 0)'
  const isSingular = changesSign || gap < (overall === 'fails' ? SINGULAR_AT_FAILURE : SINGULAR)
  const value = String.raw`\det(I - CJ) = ${tex(determinant)}`
  if (!isSingular) return { label, latex: String.raw`${value} \ne 0`, status: 'holds' }
  return { label, latex: value, status: overall === 'fails' ? 'fails' : 'unknown' }
}

const withoutRoot = ({ message }: Failure): Verdict => ({ status: 'fails', message, formulas: [NO_ROOT] })

function ordinaryExistence(leg: Leg): Verdict {
  const { model, problem, trajectory } = leg
  const { failure } = trajectory
  const points = pointsAlong(leg)
  if (failure && points.length === 0) return withoutRoot(failure)
  const [lipschitz, growth] = [largest(points, 'slope'), largest(points, 'growth')]
  const gain = problem.kernels.reduce((most, { c }) => Math.max(most, c), 0)
  const regularity = gain > 0 ? regularityOf(problem, points) : undefined
  const roughness = roughnessAlong(model, points, failure !== undefined)
  const evidence = { points, lipschitz, growth, gain, regularity, roughness }
  const conclusion = failure ? afterFailure(failure, evidence) : alongSolution(evidence)

  const formulas: Formula[] = [
    {
      label: 'Lipschitz bound (sampled)',
      latex: String.raw`L = \max \left\lVert \frac{\partial f}{\partial y} \right\rVert_\infty = ${tex(lipschitz)}`,
      ...(roughness && { status: 'unknown' }),
    },
    {
      label: 'Growth bound (sampled)',
      latex: String.raw`\lVert f \rVert \le K (1 + \lVert y \rVert), \quad K = ${tex(growth)}`,
    },
  ]
  // The sufficient conditions rest on an L that holds over the whole span.
  const hasBound = !failure && !roughness && points.every((point) => point.growth < Infinity)
  const published = hasBound ? publishedConditions(problem, lipschitz) : undefined
  if (hasBound && gain > 0)
    formulas.push(belowOne('Sufficient on any span', String.raw`c\, L`, gain * lipschitz))
  if (regularity) formulas.push(determinantFormula(regularity, conclusion.status))
  return {
    ...conclusion,
    formulas: [...formulas, ...(published?.formulas ?? [])],
    numbers: {
      lipschitz,
      growth,
      ...(gain > 0 && { cL: gain * lipschitz }),
      ...(regularity && { determinant: regularity.determinant }),
      ...(failure && { endsAt: failure.time }),
      ...published?.numbers,
    },
  }
}

function spatialExistence({ failure, phases }: SpatialSurvey, index: number): Verdict {
  const limits =
    'A derivative in space has no Lipschitz bound, so the conditions for ordinary equations prove nothing here.'
  const { start, end, unknowns } = phases[index]
  if (!failure || (failure.time >= end && index < phases.length - 1)) {
    const message = `${limits} A solution was computed over the whole span, which is evidence and not a proof.`
    return { status: 'unknown', message, formulas: [] }
  }
  const mustJump = unknowns.some(({ derivatives }) => derivatives[0].kernel.c > 0)
  if (mustJump && failure.time === start && failure.cause === 'no-convergence') return withoutRoot(failure)
  return {
    status: 'unknown',
    message: `${limits} The computed solution stops, on every grid that was tried. ${failure.message}`,
    formulas: [],
    advice: 'Check that the diffusion is positive, and that the boundary conditions suit the equation.',
    numbers: { endsAt: failure.time },
  }
}

/** Whether a phase has a solution, and only one. */
export const existence = (survey: Survey, index: number): Verdict =>
  survey.kind === 'ordinary'
    ? ordinaryExistence(survey.legs('direct')[index])
    : spatialExistence(survey, index)
