import { shortNumber } from '../../../format'
import type { BoundModel } from '../../../model/bind'
import { linearForm } from '../../../model/isolate'
import type { Configuration, Scheme } from '../../method'
import { type Parabolic, type Reading, readParabolic, refusalIn, VALUE } from './equation'
import { alternatingGain } from './frozen'
import { newestWeight } from './lagged'

/** v_t + D^α v = a v_xx − δ v + f, where `source` is f alone. */
export interface PublishedEquation extends Parabolic {
  delta: number
}

export function readPublished(model: BoundModel): Reading<PublishedEquation> {
  const equation = readParabolic(model)
  if (typeof equation === 'string') return equation
  const [{ name }] = model.unknowns
  if (equation.p === 0) return `needs the term ${name}_t beside the fractional derivative, as published`
  if (Math.abs(equation.p - 1) > 1e-12)
    return `needs equal coefficients for the two time derivatives as published, and their ratio is ${shortNumber(equation.p)}`
  const form = linearForm(equation.source, VALUE)
  if (!form) return `needs an equation that is linear in ${name}, as published`
  if (form.slope.op !== 'number') return `needs a constant coefficient of ${name}, as published`
  return { ...equation, source: form.rest, delta: -form.slope.value }
}

/** R(h) = 2p/h + c S(α), what the time derivatives make of the sequence (−1)^n. */
export function alternatingRate({ p, alpha }: Parabolic): (h: number) => number {
  const gain = alternatingGain(alpha)
  return (h) => (2 * p) / h + newestWeight(alpha, h) * gain
}

export const RATE_FORMULA = String.raw`\frac{2p}{h} + \frac{4\eta(\alpha - 1)}{\Gamma(2 - \alpha)\, h^\alpha}`

const ifRepaired =
  (order: number) =>
  (_: BoundModel, { variant }: Configuration): number | undefined =>
    variant === 'repaired' ? order : undefined

/** What the two schemes of Atangana and Baleanu share. `fault` says what is wrong with the published one. */
export function twoTermTraits(id: string, fault: string): Omit<Scheme, 'name' | 'summary' | 'solve'> {
  const message = `The published ${id} is inconsistent with its equation: ${fault}. Use the repaired variant, or auto.`
  return {
    id,
    citation:
      'Atangana and Baleanu 2013, Numerical Solution of a Kind of Fractional Parabolic Equations via Two Difference Schemes',
    stepping: 'fixed',
    dimensions: [1],
    options: [],
    refusal: (model, { variant }) =>
      refusalIn(variant === 'published' ? readPublished(model) : readParabolic(model)),
    order: ifRepaired(1),
    spaceOrder: ifRepaired(2),
    concerns: (_, { variant }) => (variant === 'published' ? [{ kind: 'inconsistent', message }] : []),
  }
}
