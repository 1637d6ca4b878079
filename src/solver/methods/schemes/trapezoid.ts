import { LINEAR } from '../../memory/shapes'
import { chordSum } from '../concerns/response'
import type { Scheme } from '../method'
import { IntegralForm } from './integral-form'
import { productRuleOrder } from './integral-traits'

/** f is the line f_(n+1) + (f_n − f_(n+1)) u on each panel. */
export const trapezoid: Scheme = {
  id: 'trapezoid',
  name: 'Product trapezoid rule',
  summary:
    'Implicit, with f linear on each step: the sound fixed-step baseline for every operator and order.',
  citation: 'Garrappa 2015, Mathematics and Computers in Simulation 110, 96–112',
  stepping: 'fixed',
  takesAnyOrder: true,
  dimensions: [0, 1, 2],
  takesNoise: true,
  options: [],
  refusal: () => undefined,
  order: (model) => productRuleOrder(model, 2),
  response: (sums, { c, weight }) => ({ direct: chordSum(sums).scaled(weight).shifted(c) }),
  solve(task) {
    const { march, noise } = task
    const form = new IntegralForm(task)
    if (!form.open('jump')) return march.finish()
    const { size, c, d, y, rate, known, gains } = form
    const memory = form.memory(LINEAR)
    const { past, newest } = memory
    const terms = new Float64Array(2 * size)
    terms.set(rate)
    for (let n = 0; n < march.steps; n++) {
      const t = march.time(n + 1)
      form.setKnown(t, past)
      for (let i = 0; i < size; i++) {
        known[i] += d[i] * newest[size + i] * rate[i]
        gains[i] = c[i] + d[i] * (newest[i] - newest[size + i])
      }
      noise?.addNext(march.time(n), y, known)
      if (!form.advance(t)) break
      for (let i = 0; i < size; i++) {
        terms[size + i] = terms[i] - rate[i]
        terms[i] = rate[i]
      }
      memory.push(terms)
    }
    return march.finish()
  },
}
