import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { RunSettings } from '../../src/solver/settings'
import type { Context, Findings } from '.'
import { hasXppaut, runXppaut } from '../baselines/xppaut'
import { AUDITED, AUTO, compareWithPeers, type Point } from '../comparison'
import type { PeerFigure } from '../peers'
import { type Problem, PROBLEMS } from '../problems'
import { largestGap, solveText } from '../solving'
import { duration, errorText, type Table } from '../tables'
import { warmSecondsOfEach } from '../timing'

const TOLERANCES = [1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13]
const STEPS = [256, 1024, 4096, 16384, 65536]
const XPPAUT_STEPS = [256, 1024, 4096]
const XPPAUT_RUNS = 3

interface Trial {
  solver: string
  settings: RunSettings
}

const AUTO_TRIALS = [false, true].flatMap((audit) =>
  TOLERANCES.map((tol): Trial => ({ solver: audit ? AUDITED : AUTO, settings: { tol, audit } })),
)
const SCHEME_TRIALS = ['trapezoid', 'pece'].flatMap((method) =>
  STEPS.map((steps): Trial => ({ solver: method, settings: { method, steps } })),
)

function ownPoints({ name, text, reference }: Problem, trials: Trial[]): Point[] {
  const times = warmSecondsOfEach(
    trials.map(
      ({ settings }) =>
        () =>
          solveText(text, settings),
    ),
  )
  return trials.map(({ solver, settings }, i) => {
    const { series, failure, stats } = solveText(text, settings)
    const final = series.map(({ values }) => values[values.length - 1])
    return {
      problem: name,
      solver,
      setting: settings.tol?.toExponential() ?? '',
      steps: settings.steps ?? stats.steps,
      error: failure ? NaN : largestGap(final, reference),
      seconds: times[i],
    }
  })
}

const xppautPoints = (problem: Problem): Point[] =>
  XPPAUT_STEPS.map((steps) => {
    const { final, seconds } = runXppaut(problem, steps, XPPAUT_RUNS)
    const error = largestGap(final, problem.reference)
    return { problem: problem.name, solver: 'XPPAUT', setting: '', steps, error, seconds }
  })

const peerPoints = (peers: PeerFigure[]): Point[] =>
  peers.flatMap(({ peer, problem, steps, error, seconds }) =>
    problem === 'lorenz'
      ? []
      : { problem, solver: peer, setting: '', steps: steps ?? undefined, error: error ?? NaN, seconds },
  )

function tableOf({ name }: Problem, all: Point[]): Table {
  const points = all.filter(({ problem }) => problem === name)
  return {
    title: `Work and precision: ${name}`,
    head: [
      'solver',
      'tolerance',
      'steps',
      'final error',
      'time',
      'final error with audit',
      'time with audit',
    ],
    rows: points
      .filter(({ solver }) => solver !== AUDITED)
      .map(({ solver, setting, steps, error, seconds }) => {
        const audited = points.find((other) => other.solver === AUDITED && other.setting === setting)
        const more = audited ? [errorText(audited.error), duration(audited.seconds)] : ['', '']
        return [solver, setting, steps ?? '', errorText(error), duration(seconds), ...more]
      }),
  }
}

export async function measure({ peers, out }: Context): Promise<Findings> {
  const points = [
    ...PROBLEMS.flatMap((problem) => ownPoints(problem, AUTO_TRIALS)),
    ...PROBLEMS.flatMap((problem) => ownPoints(problem, SCHEME_TRIALS)),
    ...(hasXppaut() ? PROBLEMS.flatMap(xppautPoints) : []),
    ...peerPoints(peers),
  ]
  const { chartOf } = await import('../chart')
  writeFileSync(join(out, 'work-precision.svg'), chartOf(points))
  const { tables, outcomes } = compareWithPeers(points)
  return { tables: [...PROBLEMS.map((problem) => tableOf(problem, points)), ...tables], outcomes }
}
