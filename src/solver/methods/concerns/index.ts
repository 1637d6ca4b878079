import { shortNumber } from '../../format'
import type { Concern, Scheme } from '../method'
import type { Trajectory } from '../trajectory'
import { type RunSetting, stepStability } from './stability'

function instabilityOf(
  scheme: Scheme,
  setting: RunSetting,
  path: Trajectory,
  isInconsistent: boolean,
): Concern[] {
  const stability = stepStability(scheme, setting, path)
  if (!stability?.instability) return []
  const { instability, step, instantGain, isApproximate, isCutShort } = stability
  const isPublished = scheme.repair !== undefined && setting.variant === 'published'
  const subject = isPublished ? `The published ${scheme.id}` : `The scheme ${scheme.id}`
  const where = `from about t = ${shortNumber(instability.time, 3)}`
  const unstable = (message: string): Concern[] => [
    { kind: 'unstable', message: `${subject} is unstable ${message}` },
  ]

  const limit = stability.limit()
  if (typeof limit === 'object' && limit.steps > setting.steps) {
    const about = isApproximate ? 'about ' : ''
    return unstable(
      `at the step ${shortNumber(step, 3)}: it amplifies errors ${where}. The largest safe step${isCutShort ? ' up to there' : ''} is about ` +
        `${shortNumber(limit.step, 3)}; take at least ${about}${limit.steps} steps, or use auto.`,
    )
  }
  // Such growth belongs to the other equation that the scheme solves, of which the user is told.
  if (isInconsistent) return []
  if (isPublished && instantGain >= 1) {
    return unstable(
      `here, and no step size helps: it is explicit in the term c f, which needs ρ(c ∂f/∂y) < 1, and that ` +
        `reaches ${shortNumber(instantGain, 3)}. Use the repaired variant, or auto.`,
    )
  }
  const advice = isPublished ? 'Use the repaired variant, or auto.' : 'Use trapezoid or auto.'
  return unstable(`here: it amplifies errors ${where}, and no step size that a run can take helps. ${advice}`)
}

/** What is wrong with one phase of a fixed-step run. `path` is the true solution if that is known, or else the run. */
export function concernsOf(scheme: Scheme, setting: RunSetting, path: Trajectory): Concern[] {
  const own = scheme.concerns?.(setting.model, setting) ?? []
  const isInconsistent = own.some(({ kind }) => kind === 'inconsistent')
  return [...own, ...instabilityOf(scheme, setting, path, isInconsistent)]
}
