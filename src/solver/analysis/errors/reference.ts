import type { RunSettings } from '../../settings'
import { pointCount } from '../../space/field'
import { gapsBetween, type Samples } from './norms'
import type { Outcome } from './trial'

/**
 * By the number of directions in space. The second tolerance can cost far more than the first, and is used only if
 * some error is less than `harmless` times the reference's own, which would touch its printed digits.
 */
const DEMANDS = [
  { tolerances: [1e-10, 1e-12], harmless: 10_000 },
  { tolerances: [1e-7, 1e-9], harmless: 1000 },
  { tolerances: [1e-5, 1e-7], harmless: 100 },
]
/** How many values of an unknown the reference of a field is asked for. */
const MOST_VALUES = 4_000_000
const FEWEST_TIMES = 4

const THINNED_NOTE =
  'The runs are large, so they are compared with the reference at only some of their times.'
const UNCHECKED_NOTE =
  'The reference could not estimate its own error, so the smallest figures may be its error and not the method’s.'

function union(lists: Float64Array[]): number[] {
  const all = new Float64Array(lists.reduce((count, { length }) => count + length, 0))
  lists.reduce((offset, list) => (all.set(list, offset), offset + list.length), 0)
  return Array.from(all.sort().filter((value, k) => k === 0 || value !== all[k - 1]))
}

/** The times, and then the places in each direction, that any of the runs has. */
function sharedNodes(runs: Outcome[]): number[][] {
  const axes = runs.flatMap(({ samples }) => (samples ? [[samples.t, ...samples.grid]] : []))
  return (axes[0] ?? []).map((_, axis) => union(axes.map((own) => own[axis])))
}

/** Keeps the first step, where a fractional run is at its worst, and about `count` times up to the last. */
function thinned({ t, grid, values }: Samples, count: number): Samples {
  const [stride, points] = [Math.ceil((t.length - 1) / count), pointCount(grid)]
  const kept = [...t.keys()].filter((n) => n < 2 || (t.length - 1 - n) % stride === 0)
  const pick = (all: Float64Array): Float64Array => {
    const some = new Float64Array(kept.length * points)
    kept.forEach((n, k) => some.set(all.subarray(n * points, (n + 1) * points), k * points))
    return some
  }
  return { t: Float64Array.from(kept, (n) => t[n]), grid, values: values.map(pick) }
}

/** The runs of each scheme, with so few times that one reference can hold them all. */
export function withinReach(schemes: Outcome[][]): Outcome[][] {
  const [times, ...places] = sharedNodes(schemes.flat())
  const most = MOST_VALUES / places.reduce((count, { length }) => count * length, 1)
  if (places.length === 0 || times.length <= most) return schemes
  const count = Math.max(FEWEST_TIMES, Math.floor(most / schemes[0].length))
  return schemes.map((runs) =>
    runs.map((run) =>
      run.samples && run.samples.t.length > count + 1
        ? { ...run, samples: thinned(run.samples, count), warnings: [...run.warnings, THINNED_NOTE] }
        : run,
    ),
  )
}

function suffices({ estimate, samples: truth }: Outcome, runs: Outcome[]): boolean {
  if (estimate === undefined || !truth) return false
  const { harmless } = DEMANDS[truth.grid.length]
  return runs.every(({ samples }) => !samples || gapsBetween(samples, truth).max > harmless * estimate)
}

/** `auto` at the nodes of all the runs that need it. With no tolerance given, it is as tight as they need. */
export async function referenceFor(
  runs: Outcome[],
  tol: number | undefined,
  solve: (settings: RunSettings, isFirst: boolean) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  const [at, ...places] = sharedNodes(runs)
  if (!at) return undefined
  const { tolerances } = DEMANDS[places.length]
  const settings = { method: 'auto', at, atX: places.at(0), atY: places.at(1), audit: true }
  const first = await solve({ ...settings, tol: tol ?? tolerances[0] }, true)
  if (tol !== undefined || first.estimate === undefined || suffices(first, runs)) return first
  const second = await solve({ ...settings, tol: tolerances[1] }, false)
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
