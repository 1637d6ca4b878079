import { PROBLEM_NAMES, type ProblemName } from './problems'
import type { Findings } from './sections'
import { duration, errorText, factor, type Table } from './tables'
import type { Outcome } from './targets'

export const AUTO = 'auto'
export const AUDITED = 'auto with its audit'

/** One run of one solver. The error is at the final time, and NaN if it never got there. */
export interface Point {
  problem: ProblemName
  solver: string
  /** The tolerance, where there is one. */
  setting: string
  steps?: number
  error: number
  seconds: number
}

/** A peer's run, and the cheapest runs of `auto` that are accurate enough to be set against it. */
interface Match {
  rival: Point
  bound: number
  plain?: Point
  audited?: Point
}

const FHBVM_ERROR = 1e-12

const quickest = (points: Point[], bound: number): Point | undefined =>
  points.filter(({ error }) => error <= bound).toSorted((a, b) => a.seconds - b.seconds)[0]

const mostAccurate = (points: Point[]): Point | undefined =>
  points.filter(({ error }) => error >= 0).toSorted((a, b) => a.error - b.error)[0]

const runsOf = (points: Point[], solver: string, problem: ProblemName): Point[] =>
  points.filter((point) => point.solver === solver && point.problem === problem)

function matchesWith(
  points: Point[],
  peer: string,
  choose: (runs: Point[]) => Point | undefined,
  boundFor: (rival: Point) => number,
): Match[] {
  return PROBLEM_NAMES.flatMap((problem) => {
    const rival = choose(runsOf(points, peer, problem))
    if (!rival) return []
    const bound = boundFor(rival)
    // The loosest tolerance comes first. Taking the least time instead would turn noise into a gain.
    const [plain, audited] = [AUTO, AUDITED].map((own) =>
      runsOf(points, own, problem).find(({ error }) => error <= bound),
    )
    return { rival, bound, plain, audited }
  })
}

const gainText = (rival: Point, own?: Point): string =>
  own ? factor(rival.seconds / own.seconds) : 'error not reached'

function outcomeOf(matches: Match[], leastGain: number): Outcome | undefined {
  if (matches.length < PROBLEM_NAMES.length) return undefined
  const gains = (kind: 'plain' | 'audited'): string =>
    matches.map((match) => gainText(match.rival, match[kind])).join(', ')
  return {
    measured: `${gains('plain')}; with the audit ${gains('audited')}`,
    isMet: matches.every(({ rival, plain }) => plain && rival.seconds >= leastGain * plain.seconds),
  }
}

const matchTable = (matches: Match[]): Table => ({
  title: 'auto against its peers',
  head: [
    'peer',
    'problem',
    'its error',
    'its time',
    'error allowed',
    'tolerance',
    'time',
    'gain',
    'with audit',
  ],
  rows: matches.map(({ rival, bound, plain, audited }) => [
    rival.solver,
    rival.problem,
    errorText(rival.error),
    duration(rival.seconds),
    errorText(bound),
    plain?.setting ?? '–',
    plain ? duration(plain.seconds) : '–',
    gainText(rival, plain),
    gainText(rival, audited),
  ]),
})

export function compareWithPeers(points: Point[]): Findings {
  const at4096 = (runs: Point[]): Point | undefined => runs.find(({ steps }) => steps === 4096)
  const quickestAccurate = (runs: Point[]): Point | undefined =>
    quickest(runs, FHBVM_ERROR) ?? mostAccurate(runs)
  const fhbvm = matchesWith(points, 'FHBVM', quickestAccurate, () => FHBVM_ERROR)
  const pycaputo = matchesWith(points, 'pycaputo', at4096, ({ error }) => error / 1000)
  const others = ['fde_pi2_im', 'XPPAUT'].flatMap((peer) =>
    matchesWith(points, peer, at4096, ({ error }) => error),
  )
  const matches = [...fhbvm, ...pycaputo, ...others]
  return {
    tables: matches.length ? [matchTable(matches)] : [],
    outcomes: { fhbvm: outcomeOf(fhbvm, 20), pycaputo: outcomeOf(pycaputo, 200) },
  }
}
