import { describe, expect, it } from 'vitest'
import { maxNorm } from '../../../../src/solver/math/vector'
import { refusalFor } from '../../../../src/solver/methods/refusal'
import { checkOf, checksOf } from '../../../support/checks'
import { boundModel, FORMS } from '../../../support/schemes'
import { run } from '../../../support/solve'

const decay = (operator, order, rate, end) =>
  `operator ${operator}; D^${order} y = -${rate} y; y(0) = 1; t in [0, ${end}]`
const rod = (equation, end) =>
  `${equation}; u(x, 0) = x (1 - x)^3 + 0.2 sin(9 pi x); u(0, t) = 0; u(1, t) = 0; x in [0, 1]; t in [0, ${end}]`
const stability = (text, settings) => checkOf(text, 'step-stability', settings)

function finalSize(text, settings) {
  const { failure, series, t } = run(text, { ...settings, audit: false })
  const { values } = series[0]
  return failure ? Infinity : maxNorm(values.subarray(-values.length / t.length))
}

const MODELS = {
  'classical decay': decay('classical', 1, 100, 10),
  'caputo decay': decay('caputo', 0.6, 23, 10),
  'abc decay': decay('abc', 0.9, 5, 400),
  'order 1.5': `${decay('caputo', 1.5, 2000, 10)}; y'(0) = 0`,
  heat: rod('u_t = u_xx', 2),
  subdiffusion: rod('D^0.8 u = u_xx', 0.3),
  'two terms': rod('u_t + D^0.5 u = u_xx', 2),
  'strong damping': rod('D^0.7 u = 0.01 u_xx - 100 u', 1),
}
const conditional = new Set()

describe.each(Object.entries(MODELS))('the offered step for %s', (_, text) => {
  const model = boundModel(text)
  const forms = FORMS.filter((form) => !refusalFor([model], { ...form, method: form.scheme }))

  it.each(forms)('parts decay from growth under $label', ({ scheme, variant }) => {
    const settings = { method: scheme.id, variant, steps: 100, ...(model.axes.length && { cells: 10 }) }
    const { status, action, numbers } = stability(text, settings)
    if (status === 'holds') return expect(finalSize(text, settings)).toBeLessThan(1)
    if (status === 'fails') expect(finalSize(text, settings)).toBeGreaterThan(1)
    const mended = { ...settings, ...action.settings }
    expect(stability(text, mended).status).toBe('holds')
    // On the limit itself an error neither grows nor decays.
    expect(finalSize(text, mended)).toBeLessThan(3)
    if (!numbers.safeSteps) return
    conditional.add(scheme.id)
    expect(mended.steps).toBe(numbers.safeSteps)
    expect(finalSize(text, { ...settings, steps: Math.floor(0.85 * mended.steps) })).toBeGreaterThan(10)
  })
})

it('has met the limit of every scheme that has one', () => {
  const others = new Set(FORMS.map(({ scheme }) => scheme.id).filter((id) => !conditional.has(id)))
  expect([...others]).toEqual(['psi-midpoint', 'cf-implicit'])
})

it('offers the repaired variant where c L is above 1', () => {
  const found = stability(decay('abc', 0.5, 2.1, 1), {
    method: 'successive-midpoint',
    variant: 'published',
    steps: 100,
  })
  expect(found).toMatchObject({ status: 'fails', action: { settings: { variant: 'repaired' } } })
  expect(found.numbers.instantGain).toBeCloseTo(1.05, 12)
  expect(found.formulas).toMatchObject([{ latex: expect.stringContaining('1.05'), status: 'fails' }])
})

it.each([
  ['published', 0.7],
  ['repaired', 1.3],
])('finds d L h^q < κ (1 ∓ c L) for the %s newton-polynomial', (variant, share) => {
  const { numbers } = stability(decay('abc', 0.7, 1, 200), {
    method: 'newton-polynomial',
    variant,
    steps: 100,
  })
  expect((0.7 * numbers.safeStep ** 0.7) / (0.3106 * share)).toBeCloseTo(1, 1.7)
})

it('sets the printed condition beside the true one', () => {
  const settings = { method: 'laplace-adams-bashforth', variant: 'published', cells: 10, steps: 2000 }
  const { status, formulas } = stability(rod('D^0.8 u = 0.015 u_xx', 1), settings)
  expect(status).toBe('fails')
  expect(formulas).toMatchObject([
    { label: 'As printed', status: 'holds' },
    { label: 'True condition', status: 'fails' },
  ])
})

it('offers enough steps on a grid whose spectrum is only outlined', () => {
  const [text, settings] = [rod('u_t = u_xx', 0.1), { method: 'pece', cells: 60, dt: 0.001 }]
  const mended = { ...settings, ...stability(text, settings).action.settings }
  expect(mended.steps / 720).toBeCloseTo(1, 1)
  expect(stability(text, mended).status).toBe('holds')
  expect(finalSize(text, mended)).toBeLessThan(0.1)
})

it('offers the steps of the whole run that a stiff phase needs', () => {
  const text =
    'param k = 1; D^0.9 y = -k y; y(0) = 1; t in [0, 4]; phase caputo until 3; phase classical until 4 with k = 300'
  const [first, second] = checksOf(text, 'step-stability', { method: 'lagrange', steps: 100 })
  expect([first.status, second.status]).toEqual(['holds', 'fails'])
  expect(second.action.settings.steps / 1200).toBeCloseTo(1, 1.5)
  expect(finalSize(text, { method: 'lagrange', ...second.action.settings })).toBeLessThan(1)
})

it.each([
  ['u_t = u_xx', 'holds'],
  ['u_t = u_xx + u^2', 'unknown'],
  ['u_t = u_xx + 20 u', 'unknown'],
])('judges haar on %s', (equation, status) => {
  expect(stability(rod(equation, 0.1), { method: 'haar' }).status).toBe(status)
})
