import { runAuto } from './methods/auto'
import { shareCount } from './methods/fixed/ensemble'
import { runScheme } from './methods/fixed/run'
import type { Model } from './model/model'
import { solveNoisy } from './noisy'
import { prepare, type Prepared } from './prepare'
import { report } from './report'
import type { Progress, RunSettings } from './settings'
import type { Solution } from './solution'
import { solveInSpace } from './spatial'

/** Below this many steps over all paths, handing an ensemble out costs more than it gains. */
const WORTH_SPLITTING = 100_000

export function solvePrepared(prepared: Prepared, progress?: Progress): Solution {
  const { plan, phases } = prepared
  const { method } = plan
  if (phases[0].axes.length > 0) return solveInSpace(prepared, progress)
  if (plan.noise) return solveNoisy(prepared, progress)
  if (method.stepping === 'fixed') return report(prepared, runScheme(phases, { ...plan, method }, progress))
  return report(
    prepared,
    runAuto(phases, { tolerance: plan.tol, audit: plan.audit, wanted: plan.at, progress }),
  )
}

/** Bad input throws an `InputError`. A run that cannot reach the end returns its curve so far, with `failure`. */
export function solve(model: Model, settings: RunSettings = {}, progress?: Progress): Solution {
  return solvePrepared(prepare(model, settings), progress)
}

/** The same, but for an ensemble that is worth spreading over cores it only counts the shares. */
export function solveOrSplit(
  model: Model,
  settings: RunSettings,
  progress?: Progress,
): Solution | { shares: number } {
  const prepared = prepare(model, settings)
  const { noise, paths, steps } = prepared.plan
  const shares = noise && paths * steps >= WORTH_SPLITTING ? shareCount(paths) : 1
  return shares > 1 ? { shares } : solvePrepared(prepared, progress)
}
