import { expect, it } from 'vitest'
import { mittagLeffler } from '../../../../src/solver/math/mittag-leffler'
import { largestGap, marchGrid } from '../../../support/grid-schemes'
import { boundModel, formOf } from '../../../support/schemes'
import { run } from '../../../support/solve'

const LAPLACE = 'laplace-adams-bashforth'
const rod = (equation, ends = 'u(0, t) = 1 + t; u(1, t) = 2') =>
  boundModel(`${equation}; u(x, 0) = 1 + x^2; ${ends}; x in [0, 1]; t in [0, 0.1]`)

const TWO_TERMS = [
  'u_t + D^0.6 u = (1 + x t)/50 u_xx - 0.5 u + x',
  'x - u/2 = D^0.6 u - dxx(u) (1 + x t)/50 + u_t',
  'let flux = 3 (1 + x t) u_xx; 150 (D^0.6 u + u_t) + 75 (u - 2 x) - flux = 0',
  'D^0.6 u = -u_t + u_xx/50 + x t u_xx/50 - u + 0.5 u + x',
]
const ONE_TERM = [
  'D^0.6 u = 0.02 u_xx + u (1 - u) + x t',
  'let growth = u - u^2; 0 = 50 (growth + x t - D^0.6 u) + dxx(u)',
  '-2 D^0.6 u + dx(0.04 u_x) = 2 u^2 - 2 u - 2 t x',
]

it.each([
  ...['l1-implicit', 'l1-explicit'].flatMap((id) => [
    [id, 'published', TWO_TERMS],
    [id, 'repaired', TWO_TERMS],
  ]),
  ...[LAPLACE, 'l1-implicit', 'l1-euler', 'l1-crank-nicolson'].map((id) => [id, 'repaired', ONE_TERM]),
])('%s, %s, takes its equation however it is written', (id, variant, spellings) => {
  const form = formOf(id, variant)
  const finals = spellings.map((equation) => {
    const model = rod(equation)
    expect(form.scheme.refusal(model, form), equation).toBeUndefined()
    return marchGrid(form, model, 20, 6).final
  })
  for (const final of finals) expect(largestGap(final, finals[0])).toBeLessThan(1e-11)
})

it.each(['l1-implicit', 'l1-explicit'])('the published %s is continuous in α at 1', (id) => {
  const finalAt = (alpha) =>
    marchGrid(formOf(id, 'published'), rod(`u_t + D^${alpha} u = 0.05 u_xx - 0.5 u + x`), 10, 6).final
  expect(largestGap(finalAt(1), finalAt(1 - 1e-8))).toBeLessThan(1e-6)
})

it.each([
  ['l1-implicit', 'D^0.5 u = u_xx + u_x', /no term in u_x/],
  ['l1-implicit', 'D^0.5 u = u u_xx', /coefficient of u_xx that depends on u/],
  ['l1-implicit', 'D^0.5 u = tanh(u_xx)', /linear in u_xx/],
  ['l1-implicit', 'D^0.5 u = (x - 0.5) u_xx', /negative coefficient/],
  ['l1-implicit', 'D^0.5 u + D^0.3 u = u_xx', /one fractional derivative, and u has 2/],
  ['l1-implicit', 'u_t + (1 + x) D^0.5 u = u_xx', /constant coefficients/],
  ['l1-implicit', 'u_t - D^0.5 u = u_xx', /one sign/],
  ['l1-explicit', 'operator abc; D^0.5 u = u_xx', /fractional abc/],
  ['l1-explicit', 'D^1.5 u = u_xx; u_t(x, 0) = 0', /orders up to 1/],
  ['l1-explicit', 'let speed = u_t; u_t + D^0.5 u = u_xx', /let speed/],
  ['l1-euler', 'u_t = u_xx', /orders below 1/],
  ['l1-euler', 'u_t + D^0.5 u = u_xx', /no term u_t/],
  ['l1-crank-nicolson', 'D^0.5 u = (1 + x) u_xx', /positive constant coefficient/],
  [LAPLACE, 'u_t + D^0.5 u = u_xx', /one time derivative/],
])('%s refuses %s', (id, equation, reason) => {
  const form = formOf(id)
  expect(form.scheme.refusal(rod(equation), form)).toMatch(reason)
})

it.each([
  [formOf('l1-euler'), rod('D^0.5 u = u_xx', 'u(0, t) = 1; u_x(1, t) = 2'), /right end has no Dirichlet/],
  [formOf('l1-euler'), rod('D^0.5 u = u_xx', 'periodic x'), /periodic/],
  [formOf('l1-implicit', 'published'), rod('D^0.5 u = u_xx'), /needs the term u_t/],
  [formOf('l1-implicit', 'published'), rod('2 u_t + D^0.5 u = u_xx'), /ratio is 2/],
  [formOf('l1-explicit', 'published'), rod('u_t + D^0.5 u = u_xx - u^2'), /linear in u,/],
  [formOf('l1-explicit', 'published'), rod('u_t + D^0.5 u = u_xx - x u'), /constant coefficient of u,/],
  [formOf(LAPLACE, 'published'), rod('u_t = -u_x', 'u(0, t) = 1'), /right end/],
  [formOf(LAPLACE, 'repaired', { weights: 'alkahtani' }), rod('u_t = u_xx'), /only with the published/],
  [formOf(LAPLACE, 'repaired', { stencil: 'backward' }), rod('u_t = u_xx'), /only with the published/],
])('names the obstacle in ends, variants and options: %#', (form, model, reason) => {
  expect(form.scheme.refusal(model, form)).toMatch(reason)
})

it.each([LAPLACE, 'l1-implicit', 'l1-explicit', 'l1-euler', 'l1-crank-nicolson'])(
  '%s starts a phase from the field that the last one left',
  (method) => {
    const text = `param k = 0.02; D^0.8 u = k u_xx - u; u(x, 0) = sin(pi x); u(boundary) = 0; x in [0, 1]; t in [0, 1];
    phase caputo until 0.5; phase caputo until 1 with k = 0.04`
    const { series } = run(text, { method, steps: 400, cells: 10, audit: false })
    const decay = (k) => mittagLeffler(0.8, 1, -(1 + k * Math.PI ** 2) * 0.5 ** 0.8)
    expect(series[0].values.at(-6)).toBeCloseTo(decay(0.02) * decay(0.04), 2)
  },
)

it('finds the safe steps of a linear model over its whole span, even if the run fails early', () => {
  const text =
    'u_t + D^0.5 u = (1 + 9 t) u_xx; u(x, 0) = x (1 - x); u(boundary) = 0; x in [0, 1]; t in [0, 1]'
  const warningsAt = (steps) => run(text, { method: 'l1-explicit', steps, cells: 20, audit: false }).warnings
  const fewest = Number(/at least (\d+) steps/.exec(warningsAt(1000).join(' '))[1])
  expect(warningsAt(fewest).join(' ')).not.toMatch(/unstable/)
})
