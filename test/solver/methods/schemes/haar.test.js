import { expect, it } from 'vitest'
import { run, valuesOf } from '../../../support/solve'

const solved = (text, J, settings) => run(text, { method: 'haar', options: { J }, audit: false, ...settings })
const rod = (equation, initial = 'sin(pi x)', sides = 'u(boundary) = 0') =>
  `${equation}; u(x, 0) = ${initial}; ${sides}; x in [0, 1]; t in [0, 1]`

/** A travelling wave of Burgers' equation, from the Cole-Hopf transform. */
const BURGERS = `2 u_t + dx(u^2) = u_xx; let slope = u_x
  u(x, 0.5) = 1 - tanh(x - 0.5); u(boundary) = 1 - tanh(x - t); exact u = 1 - tanh(x - t)
  x in [-1, 2]; t in [0.5, 1.5]`

it('has order 2 on a wave of Burgers’ equation, between its nodes too', () => {
  const [coarse, fine] = [3, 4].map((J) => solved(BURGERS, J, { at: [1.234], atX: [0.777] }))
  expect(Math.log(coarse.error.max / fine.error.max) / Math.log(3)).toBeCloseTo(2, 1)
  expect(valuesOf(fine, 'u')[0]).toBeCloseTo(1 - Math.tanh(0.777 - 1.234), 4)
  expect(valuesOf(fine, 'slope')[0]).toBeCloseTo(-(Math.cosh(0.777 - 1.234) ** -2), 3)
  expect(fine.warnings).toEqual([])
})

it('stalls as published where the ends move, and says so', () => {
  const [coarse, fine] = [2, 3].map((J) => solved(BURGERS, J, { variant: 'published' }))
  expect(fine.error.max / coarse.error.max).toBeCloseTo(1, 1)
  expect(fine.warnings.join()).toContain('wrong u_x')
  expect(solved(rod('u_t = u_xx - u u_x'), 1, { variant: 'published' }).warnings).toEqual([])
})

it.each([
  [rod('u_t = u_xx', '1 - x'), 'keeps that gap'],
  [rod('u_t = u_xx', 'min(x, 1 - x)'), 'a corner'],
  [rod('u_t = u_xx', '0', 'u(boundary) = if(t < 0.5, 0, 1)'), 'jump of a boundary value'],
])('warns of data that the expansion cannot follow, %#', (text, warning) =>
  expect(solved(text, 1).warnings.join()).toContain(warning),
)

it('keeps the field up to a step that it cannot solve', () => {
  const { failure, t } = solved(rod('u_t = u_xx + sqrt(0.5 - t)'), 1)
  expect(failure.time).toBeCloseTo(5 / 9, 12)
  expect(t.at(-1)).toBeCloseTo(0.5, 12)
})

it.each([
  [rod('D^0.5 u = u_xx'), /order 1 in time/],
  [rod('u_t + D^0.5 u = u_xx'), /one derivative in time/],
  [rod('u_t = u_xx', '1', 'periodic x'), /x is periodic/],
  [rod('u_t = u_x', '0', 'u(1, t) = 0'), /a side has no condition/],
])('names the obstacle in model %#', (text, obstacle) => expect(() => solved(text, 1)).toThrow(obstacle))
