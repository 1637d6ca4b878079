import { InputError } from './errors'
import { shortNumber } from './format'
import { refusalFor } from './methods/refusal'
import type { BoundModel } from './model/bind'
import type { Model } from './model/model'
import { bindPhases } from './model/phases'
import { type Plan, planFor } from './plan'
import type { RunSettings } from './settings'

/** A run that is checked and ready to start. */
export interface Prepared {
  model: Model
  plan: Plan
  phases: BoundModel[]
}

export function prepare(model: Model, settings: RunSettings): Prepared {
  const plan = planFor(model, settings)
  const phases = bindPhases(model, plan)
  const refusal = refusalFor(phases, plan)
  if (refusal) throw new InputError(refusal)

  const [start, end] = [phases[0].start, phases[phases.length - 1].end]
  const slack = 1e-12 * (end - start)
  const outside = plan.at?.find((t) => !(t >= start - slack && t <= end + slack))
  if (outside !== undefined) {
    throw new InputError(
      `the time ${outside} lies outside the span [${shortNumber(start, 15)}, ${shortNumber(end, 15)}]`,
    )
  }
  return { model, plan, phases }
}
