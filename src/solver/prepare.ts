import { InputError } from './errors'
import { shortNumber } from './format'
import { refusalFor } from './methods/refusal'
import type { BoundModel } from './model/bind'
import type { Model } from './model/model'
import { bindPhases } from './model/phases'
import { type Plan, planFor } from './plan'
import type { RunSettings } from './settings'
import { requireWithinLimits } from './size'

/** A run that is checked and ready to start. */
export interface Prepared {
  model: Model
  plan: Plan
  phases: BoundModel[]
}

function requireWithin(
  name: string,
  values: readonly number[] | undefined,
  span?: { start: number; end: number },
): void {
  if (!values) return
  if (!span) throw new InputError(`places in ${name} were asked for, but the model has no "${name} in […]"`)
  const { start, end } = span
  const slack = 1e-12 * (end - start)
  const outside = values.find((value) => !(value >= start - slack && value <= end + slack))
  if (outside === undefined) return
  const subject = name === 't' ? `the time ${outside}` : `${name} = ${outside}`
  throw new InputError(
    `${subject} lies outside the span [${shortNumber(start, 15)}, ${shortNumber(end, 15)}]`,
  )
}

export function prepare(model: Model, settings: RunSettings): Prepared {
  const plan = planFor(model, settings)
  const phases = bindPhases(model, plan)
  const refusal = refusalFor(phases, plan)
  if (refusal) throw new InputError(refusal)
  requireWithinLimits(phases, plan)

  const [{ start, axes }] = phases
  requireWithin('t', plan.at, { start, end: phases[phases.length - 1].end })
  requireWithin('x', plan.atX, axes.at(0))
  requireWithin('y', plan.atY, axes.at(1))
  return { model, plan, phases }
}
