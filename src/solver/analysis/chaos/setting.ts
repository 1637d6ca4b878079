import { InputError } from '../../errors'
import type { BoundModel } from '../../model/bind'
import type { Model } from '../../model/model'
import { planFor } from '../../plan'
import { prepare } from '../../prepare'
import type { RunSettings } from '../../settings'

export const DEFAULT_TRANSIENT = 0.1

export interface ChaosSetting {
  phases: BoundModel[]
  tolerance: number
  /** When the transient ends. */
  from: number
  warnings: string[]
}

/** The motion is that of the equation itself, so `auto` computes it whatever the method, and without noise. */
export function chaosSetting(
  model: Model,
  settings: RunSettings,
  transient = DEFAULT_TRANSIENT,
): ChaosSetting {
  if (model.axes.length > 0) throw new InputError('exponents and sections are for models without space')
  if (!(transient >= 0 && transient < 1))
    throw new InputError(`the transient is ${transient}; it is a share of the span, from 0 to below 1`)
  const { set, data, operator, order, tol } = settings
  const { phases, plan } = prepare(model, { set, data, operator, order, tol, method: 'auto', noise: false })
  const asked = planFor(model, settings)
  const [start, end] = [phases[0].start, phases[phases.length - 1].end]
  const warnings = [...phases[0].warnings]
  if (asked.noise) warnings.push('The noise is turned off for this.')
  else if (settings.method && settings.method !== 'auto')
    warnings.push(`This describes the equation, as solved by auto, and not the scheme ${settings.method}.`)
  return { phases, tolerance: plan.tol, from: start + transient * (end - start), warnings }
}
