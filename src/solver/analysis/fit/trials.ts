import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { constant } from '../../model/expression'
import type { Progress, RunSettings } from '../../settings'
import type { Solution } from '../../solution'
import { solve } from '../../solve'
import type { Objective } from './jacobian'
import type { Curve } from './results'
import { distinctTimes, settingsAt, type Study } from './study'

/** Work is counted in calls of `progress`, which `auto` makes every 32 steps, so a limit is the same on any machine. */
const MOST_WORK_AT_FIRST = 10_000
const LEAST_WORK_ALLOWED = 60
const WORK_GROWTH = 20

class TooMuchWork extends Error {}

/** A solve at rising times. An adaptive one stops at the last of them. */
export function solveAt(
  study: Study,
  x: readonly number[],
  settings: RunSettings & { at: number[] },
  progress: Progress,
): Solution {
  const { model, isAdaptive, start } = study
  const last = settings.at[settings.at.length - 1]
  const time = isAdaptive && last > start ? { ...model.time, end: constant(last) } : model.time
  return solve({ ...model, time }, { ...settingsAt(study, x), ...settings }, progress)
}

export const observedIn = ({ series }: Solution, { targets }: Study): Float64Array[] =>
  series.slice(-targets.length).map(({ values }) => values)

/** The model at the data, for trial values of the parameters. */
export class Trials implements Objective {
  readonly variables: Study['variables']
  readonly observed: number[]
  /** Why the latest rejected trial was rejected. */
  rejection = ''
  private readonly times: number[]
  private readonly rows: number[][]
  private readonly tol: number
  private mostWork?: number

  /** `curves` has the data of each `observe` line. `pulse` is called often, and may throw to cancel. */
  constructor(
    private readonly study: Study,
    curves: readonly Curve[],
    readonly accuracy: number,
    private readonly pulse: () => void,
  ) {
    this.variables = study.variables
    this.observed = curves.flatMap(({ values }) => values)
    this.times = distinctTimes(curves)
    const rowOf = new Map(this.times.map((t, row) => [t, row]))
    this.rows = curves.map(({ t }) => t.map((time) => rowOf.get(time) as number))
    // The tolerance is absolute too, so small data need a smaller one.
    const size = study.targets.reduce(
      (most, { used }) => used.values.reduce((a, b) => Math.max(a, Math.abs(b)), most),
      0,
    )
    this.tol = Math.max(accuracy * Math.min(1, size || 1), 1e-14)
  }

  /** The first trial that succeeds sets the work that later ones may take. */
  valuesAt(x: readonly number[]): number[] | undefined {
    const { study, times } = this
    let work = 0
    const count = (): void => {
      this.pulse()
      if (study.isAdaptive && ++work > (this.mostWork ?? MOST_WORK_AT_FIRST))
        throw new TooMuchWork('The solve takes too many steps.')
    }
    this.pulse()
    let solution: Solution
    try {
      solution = solveAt(study, x, { at: times, tol: this.tol, audit: false }, count)
    } catch (error) {
      if (error instanceof InputError || error instanceof TooMuchWork) return this.reject(error.message)
      throw error
    }
    if (solution.t.length < times.length)
      return this.reject(solution.failure?.message ?? 'The solve ends early.')
    const columns = observedIn(solution, study)
    for (const [k, rows] of this.rows.entries()) {
      const row = rows.find((candidate) => !(Math.abs(columns[k][candidate]) < 1e140))
      if (row !== undefined)
        return this.reject(
          `${study.targets[k].label} is undefined or too large at t = ${shortNumber(times[row])}.`,
        )
    }
    this.mostWork ??= Math.max(LEAST_WORK_ALLOWED, WORK_GROWTH * work)
    return this.rows.flatMap((rows, k) => rows.map((row) => columns[k][row]))
  }

  private reject(reason: string): undefined {
    this.rejection = reason
    return undefined
  }
}
