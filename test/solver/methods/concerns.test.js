import { describe, expect, it } from 'vitest'
import { maxNorm } from '../../../src/solver/math/vector'
import { boundModel, formOf, FORMS, march } from '../../support/schemes'
import { run } from '../../support/solve'

const decay = (operator, order, rate, end = 10) =>
  `operator ${operator}; D^${order} y = -${rate} y; y(0) = 1; t in [0, ${end}]`
const spiral = (a, b) => `D^${a} u = -6 u + 20 v; D^${b} v = -20 u - 6 v; u(0) = 1; v(0) = 0; t in [0, 60]`
const alarms = (text, settings) =>
  run(text, settings).warnings.filter((line) => /is (unstable|inconsistent)/.test(line))
const limitOf = (form, text) => march(form, boundModel(text), 1000).stability().limit()

const DAMPED = {
  classical: decay('classical', 1, 100),
  caputo: decay('caputo', 0.6, 20),
  cf: decay('cf', 0.98, 25, 40),
  abc: decay('abc', 0.8, 3, 200),
  'abc with c L above 1': decay('abc', 0.8, 8, 200),
  'order 1.5': `${decay('caputo', 1.5, 500)}; y'(0) = 0`,
  'a classical spiral': spiral(1, 1),
  'a fractional spiral': spiral(0.8, 0.8),
  'unequal orders': spiral(0.7, 0.95),
}
const withK = (variant) => ({
  ...formOf('successive-midpoint', variant, { k: 4 }),
  label: `k = 4, ${variant}`,
})

describe.each(Object.entries(DAMPED))('the step limit for %s', (_, text) => {
  const model = boundModel(text)
  const forms = [...FORMS, withK('published'), withK('repaired')].filter(
    (form) => !form.scheme.refusal(model, form),
  )

  it.each(forms)('parts decay from growth under $label', (form) => {
    function expectGrowth(steps, grows) {
      const { path, stateAt, stability } = march(form, model, steps)
      const size = path.failure ? Infinity : maxNorm(stateAt(model.end))
      expect(size > 2, `${size} after ${steps} steps`).toBe(grows)
      expect(stability().instability !== undefined, `the verdict on ${steps} steps`).toBe(grows)
    }
    const limit = limitOf(form, text)
    if (limit === 'none') for (const steps of [1000, 4000]) expectGrowth(steps, true)
    else if (limit === 'any') for (const steps of [20, 500]) expectGrowth(steps, false)
    else {
      expectGrowth(Math.ceil(1.02 * limit.steps), false)
      expectGrowth(Math.floor(0.85 * limit.steps), true)
    }
  })
})

it.each([
  ['successive-midpoint', 1, 2],
  ['parametrized', 1, 2],
  ['adams-bashforth', 1, 1],
  ['lagrange', 1, 1],
  ['newton-polynomial', 1, 6 / 11],
  ['newton-polynomial', 0.7, 0.3106],
  ['newton-polynomial', 0.3, 0.1848],
])('finds the known limit of %s at order %d', (id, order, bound) => {
  const { step } = limitOf(formOf(id), decay('caputo', order, 10, 100))
  expect((10 * step ** order) / bound).toBeCloseTo(1, 1.8)
})

it('finds the limit of a thousand equations from the outline of their spectrum', () => {
  const lines = Array.from({ length: 1000 }, (_, i) => {
    return `u${i}' = 50 (u${(i + 999) % 1000} - 2 u${i} + u${(i + 1) % 1000}); u${i}(0) = ${i % 3}`
  })
  const stability = march(
    formOf('adams-bashforth'),
    boundModel(`${lines.join(';')}; t in [0, 1]`),
    50,
  ).stability()
  expect(stability).toMatchObject({ isApproximate: true, lipschitz: 200, instability: { time: 0 } })
  expect(stability.limit().steps / 200).toBeCloseTo(1, 1.5)
})

it.each([true, false])('names a number of steps that cures a nonlinear run (audit: %s)', (audit) => {
  const text = "y' = -40 (y^3 - 1 - sin(t)/2); y(0) = 1; t in [0, 1]"
  const [message] = alarms(text, { method: 'adams-bashforth', steps: 60, audit })
  const steps = Number(/at least (\d+) steps/.exec(message)[1])
  expect(steps).toBeGreaterThan(115)
  expect(steps).toBeLessThan(160)
})

it('takes the steps in ψ', () => {
  const text = 'operator caputo wrt exp(t); D^0.9 y = -y; y(0) = 1; t in [0, 6]'
  const { steps } = limitOf(formOf('pece'), text)
  expect(alarms(text, { method: 'pece', steps })).toEqual([])
  const coarse = run(text, { method: 'pece', steps: Math.round(steps / 5) })
  expect(coarse.warnings.join()).toMatch(/is unstable/)
  expect(coarse.error.estimate).toBeGreaterThan(1)
})

it('says that no step helps once ρ(CJ) passes 1, if only near the peaks', () => {
  const neuron =
    'operator abc; D^0.9 V = 9 (V - V^3/3 - W + 0.32); D^0.9 W = V + 0.001 - 0.002 W; V(0) = -0.5; W(0) = -0.1; t in [0, 20]'
  for (const method of ['successive-midpoint', 'lagrange', 'newton-polynomial']) {
    expect(alarms(neuron, { method, variant: 'published', steps: 2000 })).toEqual([
      expect.stringMatching(/no step size helps/),
    ])
    expect(alarms(neuron, { method, steps: 2000, audit: false })).toEqual([])
  }
})

it('calls the Euler predictor inconsistent under cf', () => {
  const settings = { method: 'successive-midpoint', variant: 'published' }
  expect(alarms(decay('cf', 0.6, 1), settings)).toEqual([expect.stringMatching(/inconsistent.*depend on y/)])
  expect(alarms('operator cf; D^0.6 y = 1; y(0) = 0; t in [0, 1]', settings)).toEqual([
    expect.stringMatching(/inconsistent.*jump/),
  ])
})

it('gives the numbers behind a verdict', () => {
  const abc = march(formOf('lagrange', 'published'), boundModel(decay('abc', 0.5, 2.1, 1)), 100).stability()
  expect(abc).toMatchObject({ lipschitz: 2.1, instantGain: expect.closeTo(1.05, 12), step: 0.01 })
  const model = boundModel("D^1.5 x = x + 1; x(0) = 0; x'(0) = 0; t in [0, 4]")
  const { printed } = march(formOf('psi-midpoint', 'published'), model, 80).stability()
  expect(printed.value).toBeCloseTo(16 / Math.sqrt(Math.PI), 12)
})

const lorenz = (a, b) =>
  `D^${a} x = 10 (y - x); D^${b} y = x (28 - z) - y; D^${a} z = x y - 8/3 z; x(0) = 1; y(0) = 1; z(0) = 1; t in [0, 10]`
it.each([
  ['growth', 'D^0.7 y = 3 y; y(0) = 1; t in [0, 5]'],
  ['growth under abc', 'operator abc; D^0.7 y = 1.5 y; y(0) = 1; t in [0, 5]'],
  [
    'a growing spiral of unequal orders',
    'D^0.9 u = u + 3 v; D^0.8 v = -3 u + 2 v; u(0) = 1; v(0) = 0; t in [0, 8]',
  ],
  ['an undamped pendulum', "y'' = -sin(y); y(0) = 2; y'(0) = 0; t in [0, 40]"],
  ['chaos', lorenz(1, 1)],
  ['chaos with unequal orders', lorenz(0.995, 0.99)],
  ['a slope that is infinite at the start', 'D^0.8 y = 1 - sqrt(y); y(0) = 0; t in [0, 2]'],
])('raises no alarm on %s', (_, text) => {
  const model = boundModel(text)
  const isDamped = ({ label }) => label === 'psi-midpoint, published'
  for (const form of FORMS.filter((form) => !isDamped(form) && !form.scheme.refusal(model, form))) {
    const { path, stability } = march(form, model, 2000)
    // A scheme that forgets the past turns growth into a blow-up, and that alarm is true.
    const blowsUp = Boolean(form.scheme.drifts?.(model, form) && path.failure)
    expect(stability().instability !== undefined, form.label).toBe(blowsUp)
  }
})
