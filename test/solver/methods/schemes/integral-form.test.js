import { describe, expect, it } from 'vitest'
import { gamma } from '../../../../src/solver/math/gamma'
import { March } from '../../../../src/solver/methods/fixed/march'
import { METHODS } from '../../../../src/solver/methods/registry'
import { bind } from '../../../../src/solver/model/bind'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { compileProblem } from '../../../../src/solver/model/problem'
import { finalValue, run, valuesOf } from '../../../support/solve'

const STEPS = 21
const h = 1 / STEPS
const range = (count) => Array.from({ length: count }, (_, j) => j)
const total = (count, term) => range(count).reduce((sum, j) => sum + term(j), 0)
const f = (t, [x, y]) => [1 + t ** 2 - x * y, Math.sin(x) - y / 2]

/** One nonlinear system, as a model's text and as the numbers that the formulas need. */
function system(operator, orders, hasClock = false) {
  const psi = hasClock ? (t) => t + t ** 1.5 : (t) => t
  const text = [
    `operator ${operator}${hasClock ? ' wrt t + t^1.5' : ''}`,
    `D^${orders[0]} x = 1 + t^2 - x y; D^${orders[1]} y = sin(x) - y/2; x(0) = 0.5; y(0) = 1; t in [0, 1]`,
    orders[0] > 1 ? "x'(0) = 0.3" : '',
  ].join(';')
  const s = (n) => psi(n / STEPS)
  const isPower = operator === 'caputo'
  const kernels = orders.map((a) => ({
    c: isPower ? 0 : 1 - a,
    d: isPower ? 1 : a,
    q: operator === 'cf' ? 1 : a,
  }))
  return { text, s, kernels, P: (n, i) => [0.5 + (orders[0] > 1 ? 0.3 * s(n) : 0), 1][i] }
}

function fixedPoint(map, y) {
  for (let k = 0; k < 150; k++) y = map(y)
  return y
}

/** Solves y_n = P + line(n, i, kernel, F) for n = 1, 2, …, where F(j) is component i of f_j. */
function direct({ kernels, P }, line, { jumps = true, together = 1, noise = () => 0 } = {}) {
  const initial = [0.5, 1]
  const ys = [
    fixedPoint((y) => kernels.map(({ c }, i) => initial[i] + (jumps ? c * f(0, y)[i] : 0)), initial),
  ]
  for (let first = 1, count = together; first <= STEPS; first += count, count = 1) {
    for (let k = 0; k < count; k++) ys.push(ys[first - 1])
    for (let sweep = 0; sweep < 80; sweep++) {
      for (let n = first; n < first + count; n++) {
        const rates = ys.map((y, j) => f(j * h, y))
        ys[n] = kernels.map(
          (kernel, i) => P(n, i) + noise(n) + line({ n, i, ...kernel, F: (j) => rates[j][i], ys }),
        )
      }
    }
  }
  return [initial, ...ys.slice(1)]
}

const rectangleWeight = (s, q, n, j) => ((s(n) - s(j)) ** q - (s(n) - s(j + 1)) ** q) / gamma(q + 1)

function trapezoidSum(s, q, n, F) {
  return total(n, (j) => {
    const [a, b] = [s(n) - s(j), s(n) - s(j + 1)]
    const sigma = (a ** (q + 1) - b ** (q + 1)) / ((a - b) * gamma(q + 2))
    return (a ** q / gamma(q + 1) - sigma) * F(j) + (sigma - b ** q / gamma(q + 1)) * F(j + 1)
  })
}

function lagrangeSum(q, n, F) {
  const A = (r) => (r + 1) ** q * (r + 2 + q) - r ** q * (r + 2 + 2 * q)
  const B = (r) => (r + 1) ** (q + 1) - r ** q * (r + 1 + q)
  return (h ** q / gamma(q + 2)) * total(n, (j) => A(n - 1 - j) * F(j) - B(n - 1 - j) * F(Math.max(j - 1, 0)))
}

function newtonSum(q, n, F, hasFirstPanels) {
  const W1 = (m) => ((m + 1) ** q - m ** q) / gamma(q + 1)
  const W2 = (m) => ((m + 1) ** q * (m + 3 + 2 * q) - m ** q * (m + 3 + 3 * q)) / gamma(q + 2)
  const W3 = (m) =>
    ((m + 1) ** q * (2 * m * m + (3 * q + 10) * m + 2 * q * q + 9 * q + 12) -
      m ** q * (2 * m * m + (5 * q + 10) * m + 6 * q * q + 18 * q + 12)) /
    (2 * gamma(q + 3))
  const sum = total(n, (k) => {
    if (k < 2 && !hasFirstPanels) return 0
    const [m, j] = [n - 1 - k, Math.max(k - 2, 0)]
    const [first, second] = [
      [W2(m) - 2 * W1(m), W3(m) - 2 * W2(m) + 3 * W1(m)],
      [W2(m) - W1(m), W3(m) - W2(m) + W1(m)],
      [W2(m), W3(m)],
    ][Math.min(k, 2)]
    return W1(m) * F(j) + first * (F(j + 1) - F(j)) + second * (F(j + 2) - 2 * F(j + 1) + F(j))
  })
  return h ** q * sum
}

const FORMULAS = {
  'trapezoid repaired': (model, noise) =>
    direct(model, ({ n, c, d, q, F }) => c * F(n) + d * trapezoidSum(model.s, q, n, F), { noise }),
  'pece repaired': (model, noise = () => 0) => {
    const { s, kernels, P } = model
    const predictions = []
    const predict = (n, ys) => {
      const known = kernels.map(
        ({ d, q }, i) =>
          P(n, i) + noise(n) + d * total(n, (j) => rectangleWeight(s, q, n, j) * f(j * h, ys[j])[i]),
      )
      return fixedPoint((y) => kernels.map(({ c }, i) => known[i] + c * f(n * h, y)[i]), known)
    }
    const line = ({ n, i, c, d, q, F, ys }) => {
      predictions[n] ??= f(n * h, predict(n, ys))
      return c * F(n) + d * trapezoidSum(s, q, n, (j) => (j === n ? predictions[n][i] : F(j)))
    }
    return direct(model, line, { noise })
  },
  'lagrange published': (model, noise) =>
    direct(model, ({ n, c, d, q, F }) => c * F(n - 1) + d * lagrangeSum(q, n, F), { jumps: false, noise }),
  'lagrange repaired': (model, noise) =>
    direct(model, ({ n, c, d, q, F }) => c * F(n) + d * lagrangeSum(q, n, F), { noise }),
  'newton-polynomial published': (model, noise) =>
    direct(model, ({ n, c, d, q, F }) => c * F(n - 1) + d * newtonSum(q, n, F, false), {
      jumps: false,
      noise,
    }),
  'newton-polynomial repaired': (model, noise) =>
    direct(model, ({ n, c, d, q, F }) => c * F(n) + d * newtonSum(q, n, F, true), { together: 2, noise }),
  'psi-midpoint repaired': (model) =>
    direct(model, ({ n, i, q, ys }) => {
      const mean = (j) => ys[j].map((value, k) => (value + ys[j + 1][k]) / 2)
      return total(n, (j) => rectangleWeight(model.s, q, n, j) * f((j + 0.5) * h, mean(j))[i])
    }),
}

function expectNodes(text, scheme, expected) {
  const [method, variant] = scheme.split(' ')
  const solution = run(text, { method, variant, steps: STEPS, audit: false })
  const gaps = ['x', 'y'].flatMap((name, i) =>
    expected.map((y, n) => Math.abs(valuesOf(solution, name)[n] - y[i])),
  )
  expect(Math.max(...gaps)).toBeLessThan(1e-12)
}

describe('the schemes of the integral form', () => {
  const upToOne = [system('caputo', [0.6, 1]), system('abc', [0.8, 0.7]), system('cf', [0.7, 0.9])]
  const anyOrder = [system('caputo', [1.6, 0.5]), system('caputo', [1.5, 0.7], true)]
  const modelsOf = {
    trapezoid: [...upToOne, ...anyOrder],
    pece: [...upToOne, ...anyOrder],
    'psi-midpoint': anyOrder,
  }

  it.each(Object.keys(FORMULAS))('%s follows its formulas', (scheme) => {
    for (const model of modelsOf[scheme.split(' ')[0]] ?? upToOne)
      expectNodes(model.text, scheme, FORMULAS[scheme](model))
  })

  it.each([false, true])('published psi-midpoint follows its formulas (with ψ: %s)', (hasClock) => {
    const model = system('caputo', [1.5, 0.7], hasClock)
    const { s } = model
    const line = ({ n, i, q, F }) => {
      const forcing = (j) => [1 + s(j) ** 2, 0][i]
      const rest = (j) => F(j) - f(j * h, [0, 0])[i]
      const integral = forcing(0) * (s(n) ** q / gamma(q + 1) + (2 * s(n) ** (q + 2)) / gamma(q + 3))
      const term = (j) => (s(n) - s(j)) ** (q - 1) * (s(j + 1) - s(Math.max(j - 1, 0))) * rest(j)
      return integral + total(n, (j) => ((n - j) % 2 ? term(j) : 0)) / gamma(q)
    }
    // The forcing 1 + ψ² has a closed integral.
    const text = model.text.replace('t^2', hasClock ? '(t + t^1.5)^2' : 't^2')
    expectNodes(text, 'psi-midpoint published', direct(model, line))
  })

  it.each(Object.keys(FORMULAS).filter((scheme) => !scheme.startsWith('psi')))(
    '%s adds the noise once a step',
    (scheme) => {
      const [id, variant] = scheme.split(' ')
      const model = bind(parseModel(upToOne[1].text.replaceAll(';', '\n')))
      const problem = compileProblem(model, 'direct')
      const calls = []
      const share = (n) => 0.01 * Math.sin(n)
      const noise = {
        addNext(t, y, out) {
          calls.push([t, y[0]])
          for (const i of [0, 1]) out[i] += share(calls.length)
        },
      }
      const march = new March(problem, STEPS)
      const { stateAt } = METHODS.find((method) => method.id === id).solve({
        model,
        problem,
        march,
        noise,
        variant,
        options: {},
      })
      const expected = FORMULAS[scheme](upToOne[1], share)
      const end = new Float64Array(2)
      stateAt(1, end)
      expect(end[0]).toBeCloseTo(expected[STEPS][0], 11)
      expect(calls).toHaveLength(STEPS)
      expect(calls[5][0]).toBeCloseTo(5 * h, 14)
      expect(calls[5][1]).toBeCloseTo(expected[5][0], 11)
      expect(calls[1][0] === 0 && calls[1][1] === calls[0][1]).toBe(scheme === 'newton-polynomial repaired')
    },
  )

  const NEED_THE_START = ['trapezoid', 'pece', 'lagrange', 'newton-polynomial']

  it.each(NEED_THE_START)('%s says when the right-hand side is singular at the start', (method) => {
    const { failure } = run('D^0.8 y = t^(-0.3) - y; y(0) = 1; t in [0, 1]', { method, steps: 10 })
    expect(failure).toMatchObject({ time: 0, message: expect.stringContaining('no finite value at t = 0') })
  })

  it.each([...NEED_THE_START, 'psi-midpoint'])('%s takes an equation with two derivatives', (method) => {
    const text = `D^1.5 y + D^0.75 y = 2 t^0.5/Gamma(1.5) + 2 t^1.25/Gamma(2.25) + t^0.25/Gamma(1.25)
      y(0) = 0; y'(0) = 1; t in [0, 1]`
    const errorWith = (steps) => Math.abs(finalValue(run(text, { method, steps, audit: false }), 'y') - 2)
    // The lower derivative starts as t^0.25, which sets the order.
    expect(Math.log2(errorWith(4000) / errorWith(8000))).toBeCloseTo(1.25, 1)
  })

  it.each(['trapezoid', 'pece', 'lagrange', 'newton-polynomial'])('%s is sound where c L > 1', (method) => {
    // y⁺ = 1/(1 + cL), and y decays from there at the rate dL/(1 + cL).
    const solution = run('operator cf; D^0.5 y = -10 y; y(0) = 1; t in [0, 1]', {
      method,
      steps: 200,
      audit: false,
    })
    expect(finalValue(solution, 'y')).toBeCloseTo(Math.exp(-5 / 6) / 6, 5)
  })

  it.each(['trapezoid', 'newton-polynomial', 'psi-midpoint'])('%s leaves 0 under a square root', (method) => {
    // The solution is y = t.
    const forced = 'D^0.5 y = sqrt(y) + (Gamma(2) / Gamma(1.5) - 1) t^0.5; y(0) = 0; t in [0, 1]'
    expect(finalValue(run(forced, { method, steps: 1000, audit: false }), 'y')).toBeCloseTo(1, 3)
  })

  it.each([
    ['lagrange', "D^1.5 y = -y; y'(0) = 0", /orders up to 1, and that of y is 1.5; use .*trapezoid/],
    ['lagrange', "y'' + D^1.5 y = -y; y'(0) = 0", /y has none between 0 and 1.5/],
    ['newton-polynomial', 'operator caputo wrt t + t^2; D^0.5 y = -y', /with respect to a function/],
    ['psi-midpoint', 'operator abc; D^0.5 y = -y', /Caputo derivatives only/],
    ['psi-midpoint', 'D^0.5 y = y log(y)', /all unknowns at 0, which is not finite at t = 0; use/],
  ])('published %s refuses %s', (method, equation, reason) => {
    const settings = { method, variant: 'published', steps: 10 }
    expect(() => run(`${equation}; y(0) = 1; t in [0, 1]`, settings)).toThrow(reason)
  })
})
