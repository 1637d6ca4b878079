import { extrapolationResponse, parabolaSum } from '../concerns/response'
import type { Scheme } from '../method'
import { Extrapolation } from './extrapolation'
import { IntegralForm } from './integral-form'
import { extrapolationRefusal, productRuleOrder } from './integral-traits'
import { startJointly } from './joint-start'

export const newtonPolynomial: Scheme = {
  id: 'newton-polynomial',
  name: 'Newton polynomial scheme',
  summary: 'Replaces f on each step by the parabola through its three latest values. For orders up to 1.',
  citation: 'Cetin and Igret Araz 2024, Open Physics, DOI 10.1515/phys-2024-0009',
  repair:
    'It adds the integral over the first two steps, starts from the jump, and takes the term c f at the new time. Without these the order is 1, and no step converges once c L ≥ 1.',
  stepping: 'fixed',
  takesNoise: true,
  fewestSteps: 2,
  options: [],
  refusal: extrapolationRefusal,
  order: (model, { variant }) => (variant === 'published' ? 1 : productRuleOrder(model, 3)),
  response: (sums, kernel, { variant }) => extrapolationResponse(parabolaSum(sums), sums, kernel, variant),
  solve(task) {
    const isPublished = task.variant === 'published'
    const form = new IntegralForm(task)
    if (!form.open(isPublished ? 'initial' : 'jump')) return task.march.finish()
    const parabola = new Extrapolation(task, form, 'parabola')
    if (isPublished) {
      // The printed sum starts with the third panel.
      if (parabola.step(0, false) && parabola.step(1, false)) parabola.runFrom(2)
    } else {
      const rates = startJointly(task, form)
      if (!rates) return task.march.finish()
      for (const rate of rates) parabola.note(rate)
      parabola.pushPanel(-1)
      parabola.pushPanel(0)
      parabola.runFrom(2)
    }
    return task.march.finish()
  },
}
