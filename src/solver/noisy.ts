import { maxNorm } from './math/vector'
import {
  type EnsemblePlan,
  merged,
  reader,
  shareCount,
  type Tally,
  tallyShare,
} from './methods/fixed/ensemble'
import { noiseWarnings } from './methods/fixed/noise-limits'
import { runScheme } from './methods/fixed/run'
import type { Scheme } from './methods/method'
import { stretchOf } from './methods/work'
import { bindPhases } from './model/phases'
import type { Prepared } from './prepare'
import { columnsAt, report } from './report'
import type { Progress } from './settings'
import type { Solution } from './solution'

/** `prepare` lets noise through to a scheme alone. */
const ensemblePlan = ({ plan }: Prepared): EnsemblePlan => ({ ...plan, method: plan.method as Scheme })

/** One share of the paths. Shares may run anywhere, and are merged in their order. */
export function solveShare(prepared: Prepared, share: number, progress?: Progress): Tally {
  const { model, phases } = prepared
  return tallyShare(
    phases,
    ensemblePlan(prepared),
    share,
    model.unknowns.length + model.quantities.length,
    progress,
  )
}

/** A noisy path has no true solution to be compared with, so the scheme is judged with the noise turned off. */
export function reportPaths(prepared: Prepared, tally: Tally, progress?: Progress): Solution {
  const { model, phases } = prepared
  const plan = ensemblePlan(prepared)
  const { nodes, count, width, seconds, failure } = tally
  const quiet = runScheme(bindPhases(model, { ...prepared.plan, noise: false }), plan, progress)
  const sd = tally.squares
    .subarray(0, nodes.length * width)
    .map((sum) => Math.sqrt(sum / Math.max(1, count - 1)))
  const standardError = maxNorm(sd.filter((_, k) => k % width < model.unknowns.length)) / Math.sqrt(count)
  const warnings = new Set([
    ...phases.flatMap((phase) => noiseWarnings(phase, plan.method.repair ? plan.variant : 'repaired')),
    ...quiet.findings.map((warning) => `With the noise turned off: ${warning}`),
    ...tally.warnings,
  ])
  const { estimate } = quiet.error
  const solution = report(prepared, {
    nodes,
    valuesAt: reader(tally, tally.mean),
    steps: nodes.length - 1,
    warnings: [...warnings],
    failure,
    error: estimate === undefined ? {} : { estimate: estimate + standardError, basis: 'noise-free' },
    seconds,
  })

  if (count > 1) {
    const [spreads, ...samples] = [sd, ...tally.samples].map((rows) =>
      columnsAt(solution.t, width, reader(tally, rows)),
    )
    solution.series.forEach((series, i) =>
      Object.assign(series, { sd: spreads[i], samples: samples.map((columns) => columns[i]) }),
    )
  }
  return { ...solution, noise: { seed: plan.seed, paths: count } }
}

export function solveNoisy(prepared: Prepared, progress?: Progress): Solution {
  const shares = shareCount(prepared.plan.paths)
  const one = (share: number): Tally =>
    solveShare(prepared, share, stretchOf(progress, share / shares, (share + 1) / shares))
  let tally = one(0)
  for (let share = 1; share < shares; share++) tally = merged(tally, one(share))
  return reportPaths(prepared, tally, stretchOf(progress, 1, 1))
}
