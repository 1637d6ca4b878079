import { isChaosWarning } from '../../../solver/analysis/sweep/advice'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import type { Note } from '../common/job'
import { placeOf, type Drawing } from './readings'

/** A note for each kind of trouble, with the words of the first point that had it. */
export function pointNotes({ sweep, points, measure }: Drawing): Note[] {
  const ordered = points.toSorted((a, b) => a.index - b.index)
  const summary = (
    what: string,
    say: (point: SweepPoint) => string | undefined,
    isHarmless = false,
  ): Note[] => {
    const some = ordered.filter(say)
    if (some.length === 0) return []
    const text = `${some.length} of ${points.length} points ${what}. At ${placeOf(sweep, some[0])}: ${say(some[0])}`
    return [{ text, tone: isHarmless ? 'muted' : 'warning' }]
  }
  return [
    ...summary('failed', ({ failure }) => failure?.message),
    ...summary('gave a warning', ({ warnings }) => warnings.find((warning) => !isChaosWarning(warning))),
    ...summary('lost their digits', ({ warnings }) => warnings.find(isChaosWarning), measure !== 'final'),
  ]
}
