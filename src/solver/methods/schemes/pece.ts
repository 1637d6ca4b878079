import { Complex } from '../../math/complex'
import { gamma } from '../../math/gamma'
import { CONSTANT, RAMP } from '../../memory/shapes'
import { chordSum } from '../concerns/response'
import type { Scheme } from '../method'
import { IntegralForm } from './integral-form'
import { productRuleOrder } from './integral-traits'

/**
 * The product rectangle rule predicts, and the product trapezoid rule corrects once. Under cf and abc both
 * solve for the term c f: it does not shrink with the step, so a predicted value would not do for it.
 */
export const pece: Scheme = {
  id: 'pece',
  name: 'Fractional Adams predictor-corrector',
  summary: 'The standard explicit scheme, with one correction, for every operator and order.',
  citation: 'Diethelm, Ford and Freed 2002, Nonlinear Dynamics 29, 3–22',
  stepping: 'fixed',
  takesAnyOrder: true,
  dimensions: [0, 1, 2],
  takesNoise: true,
  options: [],
  refusal: () => undefined,
  order: (model) => productRuleOrder(model, 2),
  response(sums, { c, q, weight }) {
    const end = weight / gamma(q + 2)
    const corrector = chordSum(sums)
      .scaled(weight)
      .shifted(c - end)
    // The predictor divides by 1 − c J, so all is multiplied by that. With unequal c this is an approximation.
    const predictions = [
      { outer: new Complex(end), inner: sums.flat.scaled(weight) },
      { outer: new Complex(-c), inner: corrector },
    ]
    return { direct: corrector.shifted(c), predictions }
  },
  solve(task) {
    const { march, noise } = task
    const form = new IntegralForm(task)
    if (!form.open('jump')) return march.finish()
    const { size, d, y, rate, known } = form
    form.gains.set(form.c)
    // A trapezoid is the predictor's rectangle with a ramp on top, so the corrector only adds the ramps.
    const rectangles = form.memory(CONSTANT)
    const ramps = form.memory(RAMP)
    const last = new Float64Array(size)
    const rise = new Float64Array(size)
    for (let n = 0; n < march.steps; n++) {
      const t = march.time(n + 1)
      form.setKnown(t, rectangles.past)
      for (let i = 0; i < size; i++) known[i] += d[i] * rectangles.newest[i] * (last[i] = rate[i])
      noise?.addNext(march.time(n), y, known)
      if (!form.solve(t)) break

      for (let i = 0; i < size; i++)
        known[i] += d[i] * (ramps.past[i] + ramps.newest[i] * (rate[i] - last[i]))
      if (!form.advance(t)) break
      for (let i = 0; i < size; i++) rise[i] = rate[i] - last[i]
      rectangles.push(last)
      ramps.push(rise)
    }
    return march.finish()
  },
}
