import { expect, it } from 'vitest'
import { gamma } from '../../../../src/solver/math/gamma'
import { boundModel, formOf, march } from '../../../support/schemes'
import { finalValue, run } from '../../../support/solve'

const f = (t, y) => Math.cos(3 * t) - 0.7 * y * y
const modelFor = (operator, order) =>
  boundModel(`operator ${operator}; D^${order} y = cos(3 t) - 0.7 y^2; y(0) = 0.4; t in [0, 1]`)

function fixedPoint(map, y) {
  for (let i = 0; i < 200; i++) {
    const next = map(y)
    if (Math.abs(next - y) < 1e-15) break
    y = next
  }
  return y
}

/** The printed sums over the whole past, for Caputo and ABC. */
function direct({ c, d, q }, variant, k, steps) {
  const [h, K, y0] = [1 / steps, 2 ** (k - 1), 0.4]
  const weight = (from, width) => (d * h ** q * (from ** q - (from - width) ** q)) / gamma(q + 1)
  const stepSum = (lag, j, y, rise) => {
    let sum = 0
    for (let m = 0; m < K; m++)
      sum += weight(lag + 1 - m / K, 1 / K) * f((j + (m + 0.5) / K) * h, y + ((m + 0.5) / K) * rise)
    return sum
  }
  const ys = [variant === 'published' ? y0 : fixedPoint((y) => y0 + c * f(0, y), y0)]
  const rises = []
  for (let n = 0; n < steps; n++) {
    const known = rises.reduce((sum, rise, j) => sum + stepSum(n - j, j, ys[j], rise), y0)
    const next = (z, rise) => known + c * f((n + 1) * h, z) + stepSum(0, n, ys[n], rise)
    const rate = f(n * h, ys[n])
    const z = ys.reduce((sum, y, j) => sum + weight(n - j + 1, 1) * f(j * h, y), y0 + c * rate)
    ys.push(variant === 'published' ? next(z, h * rate) : fixedPoint((y) => next(y, y - ys[n]), ys[n]))
    rises.push(variant === 'published' ? h * rate : ys[n + 1] - ys[n])
  }
  return ys[steps]
}

const KERNELS = [
  ['caputo', { c: 0, d: 1, q: 0.3 }],
  ['caputo', { c: 0, d: 1, q: 0.999 }],
  ['abc', { c: 0.2, d: 0.8, q: 0.8 }],
]
it.each(KERNELS)(
  'agrees with the direct sums for %s %o, also where k is extrapolated',
  (operator, kernel) => {
    for (const variant of ['published', 'repaired']) {
      for (const [k, steps] of [
        [1, 60],
        [4, 40],
        [8, 10],
        [15, 4],
      ]) {
        const { stateAt } = march(
          formOf('successive-midpoint', variant, { k }),
          modelFor(operator, kernel.q),
          steps,
        )
        expect(stateAt(1)[0], `${variant}, k = ${k}`).toBeCloseTo(direct(kernel, variant, k, steps), 12)
      }
    }
  },
)

it('integrates a given f exactly as k grows', () => {
  const model = boundModel('D^0.4 y = t^3; y(0) = 0; t in [0, 1]')
  const { stateAt } = march(formOf('successive-midpoint', 'published', { k: 50 }), model, 3)
  expect(stateAt(1)[0]).toBeCloseTo(6 / gamma(4.4), 12)
})

it.each([
  ['successive-midpoint', 'abc', { k: 3 }],
  ['successive-midpoint', 'cf', { k: 3 }],
  ['adams-bashforth', 'cf', {}],
  ['parametrized', 'cf', { xi: 0.4 }],
])('repaired %s solves a stiff %s equation with c L in the thousands', (method, operator, options) => {
  const text = `operator ${operator}; D^0.5 y = -2000 (y^3 - 2 - sin(t)); y(0) = 5; t in [0, 2]`
  const solution = run(text, { method, options, steps: 200 })
  expect(finalValue(solution, 'y')).toBeCloseTo(finalValue(run(text), 'y'), 4)
})

it('refuses what it cannot take, and names a method that can', () => {
  const high = "D^1.5 y = -y; y(0) = 1; y'(0) = 0; t in [0, 1]"
  expect(() => run(high, { method: 'successive-midpoint' })).toThrow(/orders up to 1.*use auto/)
  for (const method of ['adams-bashforth', 'parametrized']) {
    expect(() => run('D^0.5 y = -y; y(0) = 1; t in [0, 1]', { method })).toThrow(/classical and cf.*use auto/)
  }
})
