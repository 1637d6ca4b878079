import { shortNumber } from '../../format'
import { MAX_STEPS, MAX_STORED_VALUES } from '../../limits'
import type { GridSetting, GridStability, PrintedCondition } from '../method'
import type { Trajectory } from '../trajectory'

/** A condition on a scheme's coefficients, as they are frozen at one time, for a run of so many steps. */
export type Condition<Frozen> = (frozen: Frozen, steps: number) => PrintedCondition

export interface Limit<Frozen> {
  /** The scheme, as the start of a sentence. */
  subject: string
  /** The left side of the true condition, in plain text. */
  measure: string
  condition: Condition<Frozen>
  printed?: Condition<Frozen>
  /** What to do where no step helps. */
  remedy: string
}

export interface Evidence<Frozen> {
  samples: readonly Frozen[]
  /** True if the samples end where the run turns unstable. */
  isCutShort?: boolean
}

/** A step exactly on the limit must not fail by rounding. */
const holds = ({ value, bound }: PrintedCondition): boolean => value <= bound + 1e-12 * Math.abs(bound)

export const subjectOf = (id: string, isPublished: boolean): string =>
  `The ${isPublished ? 'published' : 'scheme'} ${id}`

function worstOf<Frozen>(
  condition: Condition<Frozen>,
  samples: readonly Frozen[],
  steps: number,
): PrintedCondition {
  return samples
    .map((frozen) => condition(frozen, steps))
    .reduce((worst, next) => (next.value - next.bound > worst.value - worst.bound ? next : worst))
}

/** Undefined if no run that fits in memory is safe. */
function fewestSteps(isSafe: (steps: number) => boolean, { steps, lines }: GridSetting): number | undefined {
  const most = Math.min(MAX_STEPS, Math.floor(MAX_STORED_VALUES / lines.problem.size) - 1)
  let [unsafe, safe] = isSafe(steps) ? [0, steps] : [steps, most]
  if (!isSafe(safe)) return undefined
  while (safe > unsafe + 1) {
    const middle = Math.floor((safe + unsafe) / 2)
    if (isSafe(middle)) safe = middle
    else unsafe = middle
  }
  return safe
}

/** What an unstable run computes is no guide to the solution, so its samples end with the first that fails. */
export function trustedSamples<Frozen>(
  all: readonly Frozen[],
  condition: Condition<Frozen>,
  { steps }: GridSetting,
  path: Trajectory,
): Evidence<Frozen> {
  const isOwnRun = path.steps === steps || path.failure !== undefined
  const onset = isOwnRun ? all.findIndex((frozen) => !holds(condition(frozen, steps))) : -1
  return onset < 0
    ? { samples: all }
    : { samples: all.slice(0, onset + 1), isCutShort: all.length > onset + 1 }
}

/** Judges a run by the worst of the samples. */
export function judge<Frozen>(
  limit: Limit<Frozen>,
  { samples, isCutShort }: Evidence<Frozen>,
  setting: GridSetting,
): GridStability {
  const { subject, measure, remedy } = limit
  if (samples.length === 0)
    return { verdict: 'unknown', message: `${subject} cannot be judged: the coefficients are not finite.` }
  const { model, steps } = setting
  const span = model.end - model.start
  const condition = worstOf(limit.condition, samples, steps)
  const printed = limit.printed && worstOf(limit.printed, samples, steps)
  const fewest = fewestSteps((count) => holds(worstOf(limit.condition, samples, count)), setting)
  const found = { condition, printed, safeSteps: fewest === 1 ? undefined : fewest }
  const numbers = `${measure} reaches ${shortNumber(condition.value, 4)}, and its limit is ${shortNumber(condition.bound, 4)}`
  const where = `at the step ${shortNumber(span / steps, 3)} on this grid`
  if (holds(condition))
    return { ...found, verdict: 'holds', message: `${subject} is stable ${where}: ${numbers}.` }
  const advice = fewest
    ? `The largest safe step${isCutShort ? ', up to where that begins,' : ''} is about ${shortNumber(span / fewest, 3)}; take at least ${fewest} steps, or use auto.`
    : `No step size that a run can take helps. ${remedy}`
  return { ...found, verdict: 'fails', message: `${subject} is unstable ${where}: ${numbers}. ${advice}` }
}
