import { extrapolatedSum, extrapolationResponse } from '../concerns/response'
import type { Scheme } from '../method'
import { Extrapolation } from './extrapolation'
import { IntegralForm } from './integral-form'
import { extrapolationRefusal, hasInstantTerm, productRuleOrder } from './integral-traits'

export const lagrange: Scheme = {
  id: 'lagrange',
  name: 'Two-step Lagrange scheme',
  summary: 'Replaces f on each step by the line through its two latest values. For orders up to 1.',
  citation: 'Toufik and Atangana 2017, European Physical Journal Plus 132, 444',
  repair:
    'Under cf and abc it starts from the jump and takes the term c f at the new time. Taken a step late, that term costs accuracy, and diverges once c L > 1.',
  stepping: 'fixed',
  takesNoise: true,
  options: [],
  refusal: extrapolationRefusal,
  order: (model, { variant }) =>
    variant === 'published' && hasInstantTerm(model) ? 1 : productRuleOrder(model, 2),
  response: (sums, kernel, { variant }) =>
    extrapolationResponse(extrapolatedSum(sums), sums, kernel, variant),
  solve(task) {
    const form = new IntegralForm(task)
    if (form.open(task.variant === 'published' ? 'initial' : 'jump'))
      new Extrapolation(task, form, 'line').runFrom(0)
    return task.march.finish()
  },
}
