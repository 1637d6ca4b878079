import { shortNumber } from '../format'
import { bind, type BoundModel } from '../model/bind'
import { parseModel } from '../model/language/parse'
import type { Variant } from '../settings'
import type { Method } from './method'
import { optionsFor } from './options'

/** The equation of every sample, whose operator and order vary. */
export const SAMPLE_EQUATION = 'D^α y = −y'

const SAMPLES = [
  { kind: 'classical', operator: 'classical', order: 1 },
  { kind: 'caputo', operator: 'caputo', order: 0.7 },
  { kind: 'caputo above 1', operator: 'caputo', order: 1.5 },
  { kind: 'caputo wrt ψ', operator: 'caputo wrt t + t^2', order: 0.7 },
  { kind: 'cf', operator: 'cf', order: 0.7 },
  { kind: 'abc', operator: 'abc', order: 0.7 },
]

/** What a method makes of one kind of equation. */
export interface Ability {
  kind: string
  alpha: number
  /** The order of each variant, or "wrong limit". Empty for an adaptive method. */
  orders: Partial<Record<Variant, string>>
}

function sampleModel(operator: string, order: number): BoundModel {
  const lines = [`operator ${operator}`, `D^${order} y = -y`, 'y(0) = 1', 't in [0, 1]']
  return bind(parseModel([...lines, ...(order > 1 ? ["y'(0) = 0"] : [])].join('\n')))
}

export const variantsOf = ({ repair }: Method): Variant[] =>
  repair ? ['published', 'repaired'] : ['repaired']

/** The kinds of equation that a method takes, found by offering it one of each. */
export function abilitiesOf(method: Method): Ability[] {
  const options = optionsFor(method)
  return SAMPLES.flatMap(({ kind, operator, order: alpha }) => {
    const model = sampleModel(operator, alpha)
    if (method.refusal(model, { variant: 'repaired', options })) return []
    const orders: Ability['orders'] = {}
    if (method.stepping === 'fixed') {
      for (const variant of variantsOf(method)) {
        const order = method.order(model, { variant, options })
        orders[variant] = order === undefined ? 'wrong limit' : shortNumber(order)
      }
    }
    return [{ kind, alpha, orders }]
  })
}
