import { bind } from './model/bind'
import type { Model } from './model/model'
import { planFor } from './plan'
import { report, requireInSpan } from './report'
import type { Progress, RunSettings } from './settings'
import type { Solution } from './solution'

/** Bad input throws an `InputError`. A run that cannot reach the end returns its curve so far, with `failure`. */
export function solve(model: Model, settings: RunSettings = {}, progress?: Progress): Solution {
  const plan = planFor(model, settings)
  const bound = bind(model, plan)
  requireInSpan(bound, plan.at)
  return report(bound, plan, plan.method.solve(bound, plan, progress))
}
