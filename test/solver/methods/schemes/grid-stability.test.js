import { expect, it } from 'vitest'
import { maxNorm } from '../../../../src/solver/math/vector'
import { marchGrid } from '../../../support/grid-schemes'
import { boundModel, formOf } from '../../../support/schemes'

const LAPLACE = 'laplace-adams-bashforth'
const TENT = 'u(x, 0) = min(3 x, 1.5 (1 - x)); x in [0, 1]'
const rod = (equation, end, ends = 'u(boundary) = 0') => `${equation}; ${TENT}; ${ends}; t in [0, ${end}]`

function outcome(form, text, steps, cells = 10) {
  const { final, stability } = marchGrid(form, boundModel(text), steps, cells)
  return { ...stability(), grows: !(maxNorm(final) < 2) }
}
const STABLE = { verdict: 'holds', grows: false }
const UNSTABLE = { verdict: 'fails', grows: true }

it.each([
  [LAPLACE, 'repaired', rod('D^0.8 u = u_xx - 30 u', 0.5), 20],
  [LAPLACE, 'repaired', rod('D^0.4 u = 0.003 u_xx', 3), 20],
  [LAPLACE, 'repaired', rod('u_t = u_xx', 1, 'u_x(0, t) = 0; u_x(1, t) = 0'), 20],
  [LAPLACE, 'published', rod('u_t = u_xx', 1), 20],
  [LAPLACE, 'published', rod('u_t = u_x', 1, 'u(1, t) = 0'), 400],
  [LAPLACE, 'repaired', rod('D^0.8 u = -u_x', 0.5, 'u(0, t) = 0'), 300],
  ['l1-explicit', 'repaired', rod('2 u_t + D^0.5 u = u_xx - 40 u', 10), 10],
  ['l1-explicit', 'repaired', rod('D^0.7 u = 0.2 u_xx', 3), 10],
  ['l1-implicit', 'repaired', rod('u_t + D^0.5 u = u_xx - 40 u', 200), 10],
  ['l1-euler', 'repaired', rod('D^0.6 u = u_xx - 50 u', 4), 10],
  ['l1-crank-nicolson', 'repaired', rod('D^0.3 u = 0.1 u_xx - 5 u', 0.5), 10],
  ['l1-crank-nicolson', 'published', rod('D^0.8 u = u_xx - 300 u', 2), 10],
])('%s, %s, parts decay from growth at its fewest safe steps: %s', (id, variant, text, cells) => {
  const form = formOf(id, variant)
  const { safeSteps } = outcome(form, text, 50, cells)
  expect(outcome(form, text, safeSteps, cells)).toMatchObject({ ...STABLE, safeSteps })
  expect(outcome(form, text, safeSteps - 1, cells).verdict).toBe('fails')
  const below = outcome(form, text, Math.floor(0.9 * safeSteps), cells)
  expect(below).toMatchObject(UNSTABLE)
  expect(below.message).toContain(`at least ${safeSteps} steps`)
})

it.each([
  [LAPLACE, (d) => rod(`D^0.8 u = ${d} u_xx`, 1), 0.011, 0.015],
  ['l1-implicit', (delta) => rod(`u_t + D^0.5 u = 0.1 u_xx - ${delta} u`, 200), 19.6, 20],
  ['l1-explicit', (delta) => rod(`u_t + D^0.5 u = 0.015 u_xx - ${delta} u`, 200), 0.35, 0.3],
  ['l1-explicit', (delta) => rod(`u_t + D^0.5 u = 0.015 u_xx - ${delta} u`, 200), 0.9, 0.94],
])('the published %s has its bound between two coefficients', (id, textFor, safe, unsafe) => {
  const form = formOf(id, 'published')
  expect(outcome(form, textFor(safe), 2000)).toMatchObject(STABLE)
  expect(outcome(form, textFor(unsafe), 2000)).toMatchObject(UNSTABLE)
})

it.each([
  [LAPLACE, 'published', rod('D^0.8 u = 0.015 u_xx', 1), 2000, 10],
  [LAPLACE, 'published', rod('u_t = u_x', 0.6, 'u(1, t) = 0'), 200, 200],
  ['l1-implicit', 'repaired', rod('u_t + D^0.5 u = u_xx - 40 u', 200), 2000, 10],
  ['l1-explicit', 'published', rod('u_t + D^0.5 u = 0.015 u_xx - 0.1 u', 200), 2000, 10],
])('%s, %s, can grow where the printed condition holds', (id, variant, text, steps, cells) => {
  const result = outcome(formOf(id, variant), text, steps, cells)
  expect(result).toMatchObject(UNSTABLE)
  expect(result.printed.value).toBeLessThan(result.printed.bound)
})

it('finds Crank-Nicolson stable far outside its printed condition', () => {
  const result = outcome(formOf('l1-crank-nicolson'), rod('D^0.9 u = u_xx', 1), 10, 40)
  expect(result).toMatchObject({ ...STABLE, safeSteps: undefined })
  expect(result.printed.value).toBeCloseTo(205, 0)
  expect(result.printed.bound).toBeCloseTo(2 - 3 ** 0.1, 12)
})

it.each([
  ['the backward second difference', { stencil: 'backward' }, rod('u_t = u_xx', 0.1)],
  ['a forward difference against the flow', {}, rod('u_t = -u_x', 1, 'u(1, t) = 0')],
])('finds no safe step for %s', (_, options, text) => {
  const result = outcome(formOf(LAPLACE, 'published', options), text, 1000, 20)
  expect(result).toMatchObject(UNSTABLE)
  expect(result.safeSteps).toBeUndefined()
})

it.each([
  ['a strong drift', rod('u_t = 0.001 u_xx - u_x', 20, 'periodic x')],
  [
    'a system that oscillates',
    `${rod('u_t = 0.01 u_xx + 20 v', 20)}; v_t = 0.01 v_xx - 20 u; v(x, 0) = 0; v(boundary) = 0`,
  ],
])('judges %s by its spectrum', (_, text) => {
  const form = formOf(LAPLACE)
  const short = outcome(form, text, 500, 20)
  expect(short).toMatchObject(UNSTABLE)
  expect(outcome(form, text, Math.ceil(1.1 * short.safeSteps), 20)).toMatchObject(STABLE)
})

it('claims nothing for the published explicit scheme where a < l²', () => {
  expect(outcome(formOf('l1-explicit', 'published'), rod('u_t + D^0.5 u = 0.001 u_xx', 1), 10).verdict).toBe(
    'unknown',
  )
})
