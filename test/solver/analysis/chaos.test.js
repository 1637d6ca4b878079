import { describe, expect, test } from 'vitest'
import { lyapunov } from '../../../src/solver/analysis/chaos/lyapunov'
import { poincare } from '../../../src/solver/analysis/chaos/poincare'
import { parseModel } from '../../../src/solver/model/language/parse'
import { leffler } from '../../support/cli'
import { run } from '../../support/solve'

const model = (text) => parseModel(text.replaceAll(';', '\n'))
const lorenz = (
  orders,
  end,
) => `param shift = 0; D^${orders[0]} x = 10 (y - x); D^${orders[1]} y = x (28 - z) - y
  D^${orders[2]} z = x y - 8/3 z; x(0) = -8 + shift; y(0) = 8; z(0) = 27; t in [0, ${end}]`

describe('Lyapunov exponents', () => {
  test('the classical Lorenz system has 0.906, 0 and −14.57', () => {
    const { exponents, verdict } = lyapunov(model(lorenz([1, 1, 1], 2000)), { tol: 1e-6 })
    expect(Math.abs(exponents[0] - 0.906)).toBeLessThan(0.015)
    expect(Math.abs(exponents[1])).toBeLessThan(0.003)
    expect(Math.abs(exponents[2] + 14.57)).toBeLessThan(0.015)
    expect(exponents[0] + exponents[1] + exponents[2]).toBeCloseTo(-41 / 3, 5)
    expect(verdict).toMatch(/chaos/)
  })

  // A mode grows at the root of s^q = dλ/(1 − cλ). Discarding the memory at each step would give other rates.
  test.each([
    ['caputo', 0.5, 0.5, 0.25],
    ['caputo', 1.5, 0.125, 0.25],
    ['caputo wrt 2 t', 0.5, 0.5, 0.5],
    ['cf', 0.6, 0.5, 0.375],
    ['cf', 0.6, -3, -1.8 / 2.2],
    ['abc', 0.5, 0.8, 4 / 9],
  ])('%s of order %d with the slope %d', (operator, order, slope, exponent) => {
    const text = `operator ${operator}; D^${order} y = ${slope} y; y(0) = 0; y'(0) = 0; t in [0, 400]`
    expect(lyapunov(model(text), {}, { count: 1 }).exponents[0]).toBeCloseTo(exponent, 4)
  })

  test('unequal orders give each its own rate', () => {
    const text = 'D^0.5 u = 0.6 u + v; D^0.8 v = 0.3 v; u(0) = 0; v(0) = 0; t in [0, 600]'
    const [first, second] = lyapunov(model(text)).exponents
    expect(first).toBeCloseTo(0.36, 3)
    expect(second).toBeCloseTo(0.3 ** 1.25, 3)
  })

  test.each([[[0.995, 0.995, 0.995]], [[1, 0.98, 0.99]]])(
    'at the orders %j the largest is the rate at which two solutions part',
    (orders) => {
      const text = lorenz(orders, 20)
      const { convergence, exponents } = lyapunov(model(text), { tol: 1e-11 }, { transient: 0.2 })
      const end = convergence.t.at(-1)
      const gaps = (at) => {
        const [a, b] = [0, 1e-11].map(
          (shift) => run(text, { tol: 1e-14, audit: false, set: { shift }, at }).series,
        )
        return at.map((_, k) => Math.hypot(...a.map(({ values }, i) => values[k] - b[i].values[k])))
      }
      const [early, late] = gaps([4, end])
      expect(exponents[0]).toBeGreaterThan(0.3)
      expect(Math.abs(exponents[0] - Math.log(late / early) / (end - 4))).toBeLessThan(0.05)
    },
  )

  test('a cycle is not called chaotic', () => {
    const { exponents, verdict } = lyapunov(
      model("x'' = (1 - x^2) x' - x; x(0) = 1; x'(0) = 0; t in [0, 300]"),
    )
    expect(Math.abs(exponents[0])).toBeLessThan(0.01)
    expect(verdict).toMatch(/cannot be told from 0/)
  })

  test('the command prints them as JSON, and ends with status 1 at a blow-up', async () => {
    const decay = await leffler(
      ['lyapunov', '-', '--format', 'json'],
      "u' = -2 u\nv' = u - 0.5 v\nu(0) = 1\nv(0) = 1\nt in [0, 200]",
    )
    JSON.parse(decay.stdout).exponents.forEach((exponent, k) =>
      expect(exponent).toBeCloseTo([-0.5, -2][k], 5),
    )
    const blowUp = await leffler(['lyapunov', '-'], "y' = y^2\ny(0) = 1\nt in [0, 2]")
    expect([blowUp.status, blowUp.stderr]).toEqual([1, expect.stringMatching(/blows up/)])
  })
})

describe('Poincaré sections', () => {
  const CIRCLE = "x' = -y; y' = x; x(0) = 1; y(0) = 0; t in [0, 40]"

  test.each([
    ['up', [1]],
    ['down', [-1]],
    ['both', [1, -1]],
  ])('a circle crosses y = 1/2 going %s', (direction, sides) => {
    const { t, series } = poincare(
      model(CIRCLE),
      {},
      { section: { name: 'y', level: 0.5, direction }, transient: 0.1 },
    )
    expect(t.length).toBe(direction === 'both' ? 11 : direction === 'up' ? 6 : 5)
    series[0].values.forEach((x, k) => expect(x).toBeCloseTo(sides[k % sides.length] * Math.sqrt(0.75), 7))
  })

  test('a period samples at its multiples', async () => {
    const { stdout } = await leffler(
      ['poincare', '-', '--period', '10', '--transient', '0'],
      CIRCLE.replaceAll(';', '\n'),
    )
    const rows = stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number))
    expect(rows.map(([t]) => t)).toEqual([0, 10, 20, 30, 40])
    for (const [t, x] of rows) expect(x).toBeCloseTo(Math.cos(t), 7)
  })

  test('a plane that is missed, or misnamed, is said', () => {
    expect(poincare(model(CIRCLE), {}, { section: { name: 'x', level: 2 } }).warnings.join()).toMatch(
      /does not meet/,
    )
    expect(() => poincare(model(CIRCLE), {}, { section: { name: 'xx' } })).toThrow(/did you mean "x"/)
  })
})
