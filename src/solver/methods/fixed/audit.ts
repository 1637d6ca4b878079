import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import type { Progress } from '../../settings'
import type { ErrorMeasures } from '../../solution'
import { type Refined, solveToTolerance } from '../auto/refine'
import type { Course, Leg } from '../course'
import { type Distance, distanceBetween, estimateFrom } from '../distance'

/** The second serves a run that is too close to the truth for the first to measure it. */
const TOLERANCES = [1e-9, 1e-13]
/** A run that is off by this share of the solution's size is visibly wrong. */
const FAR = 0.01

export interface Audit {
  error: ErrorMeasures
  warnings: string[]
  /** The true solution's phases, as far as it goes. */
  truth: Leg[]
}

export const untrusted = (finding: string): string =>
  `This run cannot be trusted, since auto finds no solution over all of it. ${finding}`

export function farWarning(distance: Distance, own: Refined['distance']): string[] {
  if (distance.relative < FAR) return []
  const share = distance.relative < 1 ? `${shortNumber(100 * distance.relative, 2)}% of` : 'more than'
  const when =
    distance.lostFrom === undefined ? '' : ` It has left it by t ≈ ${shortNumber(distance.lostFrom, 3)}.`
  const advice =
    own?.lostFrom === undefined
      ? 'The method auto gives the true one.'
      : `The model is chaotic or as sensitive: no method keeps a digit after t ≈ ${shortNumber(own.lostFrom, 3)}.`
  return [
    `This run is far from the true solution: up to ${shortNumber(distance.absolute, 3)} away, ${share} its size.${when} ${advice}`,
  ]
}

/** Measures a fixed-step run against `auto`, at its nodes and at the times that are reported. */
export function audit(
  phases: readonly BoundModel[],
  run: Course,
  wanted: readonly number[] = [],
  progress?: Progress,
): Audit {
  const reached = run.nodes[run.nodes.length - 1]
  const times = Float64Array.from(
    wanted.length ? [...run.nodes, ...wanted.filter((t) => t <= reached)] : run.nodes,
  )

  function against([tolerance, ...tighter]: number[]): Audit {
    const {
      course,
      distance: own,
      doubt,
    } = solveToTolerance(phases, { tolerance, audit: true, wanted, progress })
    const truth = course.legs
    if (doubt || (course.failure && course.failure.time < reached)) {
      const finding = course.failure?.message ?? 'It could not confirm its own result.'
      return {
        error: {},
        truth,
        warnings: [untrusted(finding)],
      }
    }
    const distance = distanceBetween(run, course, { count: phases[0].unknowns.length, times, margin: 1 })
    if (distance.mixed < 100 * tolerance && tighter.length) return against(tighter)
    return {
      error: estimateFrom(distance, 'auto'),
      truth,
      warnings: run.failure ? [] : farWarning(distance, own),
    }
  }
  return against(TOLERANCES)
}
