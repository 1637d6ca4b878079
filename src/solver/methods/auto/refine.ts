import type { BoundModel } from '../../model/bind'
import type { Progress } from '../../settings'
import { type Course, type Compiler, type Leg, ordinary, runPhases } from '../course'
import { type Distance, distanceBetween } from '../distance'
import { stretchOf, timed } from '../work'
import { integrate, type IntegrationOptions } from './integrate'

/** Below these, a step's error estimate is rounding alone. */
const TIGHTEST_TOLERANCE = 1e-14
const TIGHTEST_AUDIT = 2e-15
/** Looser steps are hardly quicker, and their estimates are unreliable. */
const LOOSEST_TOLERANCE = 1e-4
const AUDIT_GAIN = 100
/** Covers the audit's own error, and the peaks of the gap between the compared times. */
const MARGIN = 1.5
/** Where each step is sampled, besides its end. */
const INSIDE = [0.008, 0.1, 0.4, 0.7]
/** A step below this share of the span may hold the unresolved instant after a start or a switch. */
const INSTANT = 1e-6

export interface Refined {
  course: Course & { legs: Leg[] }
  seconds: number
  distance?: Distance
  /** Set if the more accurate run failed where this one went on. */
  doubt?: string
}

export interface Request {
  tolerance: number
  audit: boolean
  wanted?: readonly number[]
  progress?: Progress
}

export function integratePhases(
  phases: readonly BoundModel[],
  options: IntegrationOptions,
  compile: Compiler = ordinary('chain'),
): Refined['course'] {
  return runPhases(phases, compile, ({ problem }, index) => {
    const progress = stretchOf(options.progress, index / phases.length, (index + 1) / phases.length)
    return integrate(problem, { ...options, progress })
  })
}

function timesToCompare(nodes: Float64Array, wanted: readonly number[] = []): number[] {
  const times = [...nodes, ...wanted]
  const instant = INSTANT * (nodes[nodes.length - 1] - nodes[0])
  for (let k = 1; k < nodes.length; k++) {
    const step = nodes[k] - nodes[k - 1]
    if (step > instant) for (const share of INSIDE) times.push(nodes[k - 1] + share * step)
  }
  return times
}

/**
 * Solves, and measures the global error against a more accurate run. Where the equation amplifies the steps'
 * errors past the tolerance, it solves once more with steps that allow for that, if rounding leaves room.
 */
export function solveToTolerance(
  phases: readonly BoundModel[],
  { tolerance, audit, wanted, progress }: Request,
): Refined {
  function audited(local: number): Refined {
    const [course, seconds] = timed(() =>
      integratePhases(phases, {
        tolerance: local,
        wanted,
        progress: stretchOf(progress, 0, audit ? 0.4 : 1),
      }),
    )
    if (!audit || course.failure) return { course, seconds }
    const tighter = Math.max(local / AUDIT_GAIN, TIGHTEST_AUDIT)
    const check = integratePhases(phases, {
      tolerance: tighter,
      wanted,
      isCheck: true,
      progress: stretchOf(progress, 0.4, 1),
    })
    if (check.failure) {
      return {
        course,
        seconds,
        doubt: `Do not trust this result: a more accurate run failed. ${check.failure.message}`,
      }
    }
    const comparison = {
      count: phases[0].unknowns.length,
      times: timesToCompare(course.nodes, wanted),
      margin: MARGIN,
    }
    return { course, seconds, distance: distanceBetween(course, check, comparison) }
  }

  const local = Math.min(Math.max(tolerance, TIGHTEST_TOLERANCE), LOOSEST_TOLERANCE)
  const first = audited(local)
  const excess = (first.distance?.mixed ?? 0) / tolerance
  const tighter = local / (5 * excess)
  if (excess <= 1 || tighter < TIGHTEST_TOLERANCE) return first
  const second = audited(tighter)
  return { ...second, seconds: first.seconds + second.seconds }
}
