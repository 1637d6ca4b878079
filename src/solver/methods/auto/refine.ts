import type { Problem } from '../../model/problem'
import type { Progress } from '../../settings'
import { type Distance, distanceBetween } from '../distance'
import { timed, type Trajectory } from '../trajectory'
import { integrate } from './integrate'

/** Below these, a step's error estimate is rounding alone. */
export const TIGHTEST_TOLERANCE = 1e-14
const TIGHTEST_AUDIT = 2e-15
/** Looser steps are hardly quicker, and their estimates are unreliable. */
const LOOSEST_TOLERANCE = 1e-4
const AUDIT_GAIN = 100

export interface Refined {
  trajectory: Trajectory
  seconds: number
  distance?: Distance
  /** Set if the more accurate run failed where this one went on. */
  doubt?: string
}

interface Request {
  tolerance: number
  audit: boolean
  wanted?: readonly number[]
  progress?: Progress
}

/**
 * Solves, and measures the global error against a more accurate run. Where the equation amplifies the steps'
 * errors past the tolerance, it solves once more with steps that allow for that, if rounding leaves room.
 */
export function solveToTolerance(problem: Problem, { tolerance, audit, wanted, progress }: Request): Refined {
  const share =
    (from: number, to: number): Progress =>
    (done) =>
      progress?.(from + done * (to - from))

  function audited(local: number): Refined {
    const [trajectory, seconds] = timed(() =>
      integrate(problem, { tolerance: local, wanted, progress: share(0, audit ? 0.4 : 1) }),
    )
    if (!audit || trajectory.failure) return { trajectory, seconds }
    const tighter = Math.max(local / AUDIT_GAIN, TIGHTEST_AUDIT)
    const reference = integrate(problem, {
      tolerance: tighter,
      wanted,
      isCheck: true,
      progress: share(0.4, 1),
    })
    if (reference.failure) {
      return {
        trajectory,
        seconds,
        doubt: `Do not trust this result: a more accurate run failed. ${reference.failure.message}`,
      }
    }
    return { trajectory, seconds, distance: distanceBetween(problem, trajectory, reference, wanted) }
  }

  const local = Math.min(Math.max(tolerance, TIGHTEST_TOLERANCE), LOOSEST_TOLERANCE)
  const first = audited(local)
  const excess = (first.distance?.mixed ?? 0) / tolerance
  const tighter = local / (5 * excess)
  if (excess <= 1 || tighter < TIGHTEST_TOLERANCE) return first
  const second = audited(tighter)
  return { ...second, seconds: first.seconds + second.seconds }
}
