import { describe, expect, it } from 'vitest'
import { boundModel, formOf, FORMS, march } from '../../support/schemes'
import { run } from '../../support/solve'

const scalar = (operator, order, more = '') =>
  `operator ${operator}; D^${order} y = 1 + t - 0.8 y - 0.1 y^3; y(0) = 0.3; t in [0, 1]; ${more}`
const pair = (operator, a, b) =>
  `operator ${operator}; D^${a} u = 1 - u - 0.3 v^2; D^${b} v = sin(u) - 0.5 v + t; u(0) = 0.2; v(0) = 0.6; t in [0, 1]`
const forced = (operator, f) => `operator ${operator}; D^0.6 y = ${f}; y(0) = 1; t in [0, 1]`
const withClock = (text) => text.replace('operator caputo', 'operator caputo wrt t + t^2/2')

const MODELS = {
  classical: scalar('classical', 1),
  'a second derivative': "y'' = t - 0.4 y' - sin(y); y(0) = 1; y'(0) = 0.5; t in [0, 1]",
  caputo: scalar('caputo', 0.6),
  cf: scalar('cf', 0.6),
  abc: scalar('abc', 0.7),
  'caputo of order 1.4': scalar('caputo', 1.4, "y'(0) = 0.5"),
  'caputo of order 2.3': scalar('caputo', 2.3, "y'(0) = 0.5; y''(0) = -1"),
  'ψ-caputo': withClock(scalar('caputo', 0.6)),
  'ψ-caputo of order 1.4': withClock(scalar('caputo', 1.4, "y'(0) = 0.5")),
  'two caputo terms': "D^1.5 y + 0.5 D^0.8 y = 1 - y; y(0) = 0; y'(0) = 0.5; t in [0, 1]",
  'a cf term beside a whole derivative': "operator cf; y' + D^0.6 y = 1 - y^2; y(0) = 0; t in [0, 1]",
  'unequal caputo orders': pair('caputo', 0.55, 0.95),
  'unequal cf orders': pair('cf', 0.6, 0.9),
  'unequal abc orders': pair('abc', 0.6, 0.9),
  'cf with f free of y and no jump': forced('cf', 'sin(2 t)'),
  'cf with f free of y and a jump': forced('cf', 'cos(2 t)'),
}
const STEPS = 1280
const CHECKED = [
  ...FORMS,
  { ...formOf('successive-midpoint', 'repaired', { k: 3 }), label: 'successive-midpoint, k = 3' },
]

describe.each(Object.entries(MODELS))('%s', (_, text) => {
  const model = boundModel(text)
  const truth = run(text, { tol: 1e-13, at: [1] }).series.map(({ values }) => values.at(-1))
  function errorOf(form, steps) {
    const state = march(form, model, steps).stateAt(1)
    return Math.max(...truth.map((value, i) => Math.abs(state[i] - value)))
  }

  it.each(CHECKED.filter((form) => !form.scheme.refusal(model, form)))(
    '$label has its declared order',
    (form) => {
      const declared = form.scheme.order(model, form)
      const steps = declared > 2 ? STEPS / 8 : STEPS
      const [coarse, fine] = [errorOf(form, steps), errorOf(form, 2 * steps)]
      const observed = Math.log2(coarse / fine)
      expect(Math.abs(observed - (declared ?? 0)), `order ${observed} for ${declared}`).toBeLessThan(0.2)
      expect(fine > 1e-3 && observed < 0.2, `error ${fine}`).toBe(declared === undefined)
      const concerns = form.scheme.concerns?.(model, form) ?? []
      expect(concerns.some(({ kind }) => kind === 'inconsistent')).toBe(declared === undefined)
    },
  )
})
