import { InputError } from '../../errors'
import { listed } from '../../format'
import { maxNorm } from '../../math/vector'
import { parseModel } from '../../model/language/parse'
import type { Progress, RunSettings } from '../../settings'
import type { Solution } from '../../solution'
import { solve } from '../../solve'
import { pointCount } from '../../space/field'
import { type Gaps, gapsBetween, type Samples } from './norms'

/** One run behind a table. The settings stand alone: the model's `method` line and its noise are ignored. */
export interface Trial {
  text: string
  settings: RunSettings
  /** Asks for the values, even where there is an exact solution. */
  wantsSamples?: boolean
}

export interface Problem {
  /** A refused run never started. */
  kind: 'refused' | 'failed'
  message: string
}

/** Has one of `problem`, `gaps` and `samples`. */
export interface Outcome {
  problem?: Problem
  /** To the exact solution. */
  gaps?: Gaps
  samples?: Samples
  /** The unknowns that `gaps` or `samples` cover. */
  names: string[]
  estimate?: number
  seconds?: number
  warnings: string[]
}

/** Runs a trial, perhaps on another core. */
export type Runner = (trial: Trial, progress: Progress) => Promise<Outcome>

export const problemOutcome = (kind: Problem['kind'], message: string): Outcome => ({
  problem: { kind, message },
  names: [],
  warnings: [],
})

function outcomeOf(
  { t, x, y, series, error, stats, warnings, failure }: Solution,
  wantsSamples = false,
): Outcome {
  if (failure) return problemOutcome('failed', failure.message)
  const grid = [x, y].filter((nodes) => nodes !== undefined)
  const unknowns = series.filter(({ kind }) => kind === 'unknown')
  const known = unknowns.flatMap(({ exact, ...rest }) =>
    exact && Number.isFinite(maxNorm(exact.subarray(pointCount(grid)))) ? [{ ...rest, exact }] : [],
  )
  const compares = known.length > 0 && !wantsSamples
  const covered = compares ? known : unknowns
  const names = covered.map(({ name }) => name)
  const samples = { t, grid, values: covered.map(({ values }) => values) }
  const outcome = { names, estimate: error.estimate, seconds: stats.seconds, warnings }
  if (!compares) return { ...outcome, samples }
  if (known.length < unknowns.length)
    outcome.warnings = [...warnings, `The errors cover only what has an exact line: ${listed(names)}.`]
  const gaps = gapsBetween(samples, { t, grid, values: known.map(({ exact }) => exact) })
  // A large run reports only some of its times, but measures its largest error over all of them.
  return { ...outcome, gaps: { ...gaps, max: error.max ?? gaps.max } }
}

export function runTrial({ text, settings, wantsSamples }: Trial, progress?: Progress): Outcome {
  try {
    const solution = solve(
      { ...parseModel(text), method: undefined },
      { audit: false, noise: false, ...settings },
      progress,
    )
    return outcomeOf(solution, wantsSamples)
  } catch (error) {
    if (error instanceof InputError) return problemOutcome('refused', error.message)
    throw error
  }
}

/** The least advance that is worth a message. */
const PROGRESS_STEP = 0.005

/** Runs trials and reports their joint progress; each has a weight, and the weights add up to `total`. */
export function tracked(
  run: Runner,
  total: number,
  progress?: Progress,
): (trial: Trial, weight?: number) => Promise<Outcome> {
  let [done, told] = [0, 0]
  return async (trial, weight = 1) => {
    let own = 0
    const advance = (fraction: number): void => {
      done += (Math.max(own, fraction) - own) * weight
      own = Math.max(own, fraction)
      if (done / total >= told + PROGRESS_STEP) progress?.((told = Math.min(1, done / total)))
    }
    const outcome = await run(trial, advance)
    advance(1)
    return outcome
  }
}
