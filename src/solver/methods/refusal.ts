import { listed } from '../format'
import type { BoundModel } from '../model/bind'
import { hasNoise } from '../model/phases'
import { noiseRefusal } from './fixed/noise-limits'
import type { Configuration, Method } from './method'
import { optionsFor } from './options'
import { METHODS } from './registry'

const KINDS = [
  'equations in time alone',
  'equations in one space direction',
  'equations in two space directions',
]

function objection(
  method: Method,
  phases: readonly BoundModel[],
  configuration: Configuration,
): string | undefined {
  const { dimensions = [0] } = method
  const own = phases[0].axes.length
  if (!dimensions.includes(own))
    return `takes ${listed(dimensions.map((count) => KINDS[count]))}, not ${KINDS[own]}`
  if (method.stepping === 'own' && phases.length > 1) return 'takes no phases'
  if (phases.some(hasNoise) && !(method.stepping === 'fixed' && method.takesNoise)) return 'takes no noise'
  return phases.map((phase) => method.refusal(phase, configuration)).find(Boolean)
}

/** Why a plan cannot run on a model, with the methods that can. */
export function refusalFor(
  phases: readonly BoundModel[],
  plan: Configuration & { method: Method },
): string | undefined {
  const { method } = plan
  const reason = objection(method, phases, plan)
  if (!reason)
    return phases.map((phase) => noiseRefusal(phase, method.repair ? plan.variant : 'repaired')).find(Boolean)
  const able = METHODS.filter(
    (other) => !objection(other, phases, { variant: 'repaired', options: optionsFor(other) }),
  )
  const names = [...able.filter((other) => other === method), ...able.filter((other) => other !== method)]
    .slice(0, 3)
    .map(({ id }) => (id === method.id ? 'its repaired variant' : id))
  return `${method.id} ${reason}${names.length ? `; use ${names.join(' or ')}` : ''}`
}
