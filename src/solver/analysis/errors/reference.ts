import type { RunSettings } from '../../settings'
import { gapsBetween, type Samples } from './norms'
import type { Outcome } from './trial'

/** The second can cost far more than the first, and few tables need it. */
const TOLERANCES = [1e-10, 1e-12]
/** An error this many times the reference's own is not touched by it in the printed digits. */
const HARMLESS = 10_000

const UNCHECKED_NOTE =
  'The reference could not estimate its own error, so the smallest figures may be its error and not the method’s.'

function sharedTimes(runs: Samples[]): number[] {
  const times = new Float64Array(runs.reduce((count, { t }) => count + t.length, 0))
  runs.reduce((offset, { t }) => (times.set(t, offset), offset + t.length), 0)
  return Array.from(times.sort().filter((t, k) => k === 0 || t !== times[k - 1]))
}

function suffices({ estimate, samples: truth }: Outcome, runs: Outcome[]): boolean {
  if (estimate === undefined || !truth) return false
  return runs.every(({ samples }) => !samples || gapsBetween(samples, truth).max > HARMLESS * estimate)
}

/** `auto` at the nodes of all the runs that need it. With no tolerance given, it is as tight as they need. */
export async function referenceFor(
  runs: Outcome[],
  tol: number | undefined,
  solve: (settings: RunSettings, isFirst: boolean) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  const at = sharedTimes(runs.flatMap(({ samples }) => samples ?? []))
  if (at.length === 0) return undefined
  const settings = { method: 'auto', at, audit: true }
  const first = await solve({ ...settings, tol: tol ?? TOLERANCES[0] }, true)
  if (tol !== undefined || first.estimate === undefined || suffices(first, runs)) return first
  const second = await solve({ ...settings, tol: TOLERANCES[1] }, false)
  return (second.estimate ?? Infinity) < first.estimate ? second : first
}

/** What the reference warns of and the runs do not, unless it is known to suffice for them. */
export function referenceWarnings(runs: Outcome[], reference?: Outcome): string[] {
  if (!reference?.samples || suffices(reference, runs)) return []
  const own = reference.warnings.filter((warning) => !runs.some(({ warnings }) => warnings.includes(warning)))
  return [
    ...(reference.estimate === undefined ? [UNCHECKED_NOTE] : []),
    ...own.map((warning) => `Of the reference: ${warning}`),
  ]
}
