import { describe, expect, it } from 'vitest'
import { checkOf, checksOf } from '../../../support/checks'

const scalar = (operator, f, y0, end = 1, order = 0.5) =>
  `operator ${operator}; D^${order} y = ${f}; y(0) = ${y0}; t in [0, ${end}]`
const rod = (operator, source, start = 'sin(pi x)') =>
  `operator ${operator}; D^0.5 u = u_xx + ${source}; u(x, 0) = ${start}; u(0, t) = 0; u(1, t) = 0; x in [0, 1]; t in [0, 1]`
const statuses = ({ formulas }) => formulas.flatMap(({ status }) => status ?? [])

describe('compatibility', () => {
  const compatibility = (text) => checkOf(text, 'compatibility')

  it.each([
    scalar('caputo', '-y', 1),
    scalar('classical', '-y', 1),
    scalar('abc', '-y', 1, 1, 1),
    scalar('cf', 't - y', 0),
    "operator cf; y' + D^0.5 y = -y; y(0) = 1; t in [0, 1]",
    rod('cf', 'pi^2 sin(pi x) + t'),
    rod('cf', '25 pi^2 sin(5 pi x) + t', 'sin(5 pi x)'),
  ])('holds for %s', (text) => expect(compatibility(text).status).toBe('holds'))

  it.each(['cf', 'abc'])('gives the jump to y0/(1 + cλ) under %s', (operator) => {
    const { status, numbers } = compatibility(scalar(operator, '-3 y', 1))
    expect(status).toBe('fails')
    expect(numbers.residual).toBe(3)
    expect(numbers.jump).toBeCloseTo(1 - 1 / 2.5, 12)
  })

  it('gives the jump of a field', () => {
    const { status, numbers } = compatibility(rod('cf', '0'))
    expect(status).toBe('fails')
    expect(numbers.jump).toBeCloseTo(1 - 1 / (1 + Math.PI ** 2 / 2), 5)
  })

  it('says that y = e^y/2 has no root', () => {
    const text = scalar('cf', 'exp(y)', 0)
    expect(compatibility(text)).toMatchObject({
      status: 'fails',
      message: expect.stringMatching(/none was found/),
    })
    expect(checkOf(text, 'existence').status).toBe('fails')
    expect(checkOf(text, 'step-stability', { method: 'lagrange' }).status).toBe('unknown')
  })

  it('judges each phase from the state in which it begins', () => {
    const text = 'D^0.5 y = -y; y(0) = 1; t in [0, 2]; phase classical until 1; phase cf until 2'
    const [first, second] = checksOf(text, 'compatibility')
    expect(first.status).toBe('holds')
    expect(second.numbers.jump).toBeCloseTo(Math.exp(-1) / 3, 5)
  })
})

describe('existence', () => {
  const existence = (text) => checkOf(text, 'existence')

  it('holds with c L below 1, though the contraction on the whole span is missed', () => {
    const found = existence(scalar('abc', '-y', 1, 100))
    expect(found.status).toBe('holds')
    expect(found.message).toMatch(/sampled/i)
    expect(found.numbers).toMatchObject({ lipschitz: 1, cL: 0.5, determinant: 1.5 })
    expect(found.numbers.contraction).toBeCloseTo(0.5 + 10 / Math.sqrt(Math.PI), 12)
    expect(statuses(found)).toEqual(['holds', 'holds', 'unknown'])
  })

  it('holds under damping of any strength', () => {
    expect(existence(scalar('cf', '-50 y', 1))).toMatchObject({ status: 'holds', numbers: { cL: 25 } })
  })

  it("gives Asanov's γ0 for the third example, which is only sufficient", () => {
    const found = existence(`${scalar('caputo wrt sqrt(t + 1)', 'y + 1', 0, 5, 1.5)}; y'(0) = 0`)
    expect(found.numbers.gamma0).toBeCloseTo(1.97, 2)
    expect(found.status).toBe('holds')
    expect(statuses(found)).toEqual(['unknown', 'unknown'])
  })

  it('fails in the phase of a field whose jump has no root', () => {
    const text = `${rod('caputo', 'k exp(u)')}; param k = 0; phase caputo until 0.5; phase cf until 1 with k = 50`
    const found = checksOf(text.replace('operator caputo; ', ''), 'existence')
    expect(found.map(({ status }) => status)).toEqual(['unknown', 'fails'])
  })

  it('samples the largest slope and growth', () => {
    const { lipschitz, growth } = existence(scalar('classical', 'y^2', 1, 0.5)).numbers
    expect(lipschitz).toBeCloseTo(4, 4)
    expect(growth).toBeCloseTo(4 / 3, 4)
  })

  it.each([
    ['a blow-up', scalar('classical', 'y^2', 1, 2)],
    ['a fractional blow-up', scalar('caputo', 'y^2', 1, 2)],
    ['a fold', scalar('cf', 'y^2', 0.3, 10)],
    ['a pole of 1/(1 − cJ)', scalar('cf', 't y', 1, 3)],
    ['a singular I − CJ', 'operator abc; D^0.5 u = 2 v; D^0.5 v = 2 u; u(0) = 1; v(0) = 0; t in [0, 1]'],
  ])('fails at %s', (_, text) => expect(existence(text).status).toBe('fails'))

  it.each([
    [scalar('caputo', 'sqrt(y)', 0), /not be Lipschitz/],
    [scalar('classical', 'abs(y)^(1/3) + 1', -0.5), /not be Lipschitz/],
    [scalar('classical', '-sign(y)', 0.5), /switches with the state/],
    [scalar('caputo', 'if(y > 1, 2, 1)', 0, 3), /switches with the state/],
    [scalar('caputo', 't^(-0.2) - y', 0), /no finite value/],
    [scalar('classical', '900 y', 1), /no faster than an exponential/],
    [rod('caputo', '0'), /not a proof/],
  ])('is unknown for %s', (text, reason) => {
    expect(existence(text)).toMatchObject({ status: 'unknown', message: expect.stringMatching(reason) })
  })

  it.each(['sqrt(y)', 'if(y < 0, 2, 1)', 'if(t < 0.5, y, -y)', 'abs(y - 1.5)'])(
    'holds for %s from 1',
    (f) => {
      expect(existence(scalar('caputo', f, 1)).status).toBe('holds')
    },
  )
})

describe('consistency', () => {
  it.each(['successive-midpoint', 'adams-bashforth', 'parametrized'])(
    'fails for the published %s under cf',
    (method) => {
      const [text, settings] = [scalar('cf', '-y', 1), { method, variant: 'published' }]
      const { status, action } = checkOf(text, 'consistency', settings)
      expect(status).toBe('fails')
      expect(checkOf(text, 'consistency', { ...settings, ...action.settings }).status).toBe('holds')
      expect(action.settings).toEqual({ variant: 'repaired' })
    },
  )

  it.each([
    ['published', 1],
    ['repaired', 1.7],
  ])('gives the order of the %s newton-polynomial', (variant, order) => {
    const found = checkOf(scalar('abc', '-y', 1, 1, 0.7), 'consistency', {
      method: 'newton-polynomial',
      variant,
    })
    expect(found).toMatchObject({ status: 'holds', numbers: { order } })
  })

  it('offers auto where no variant converges', () => {
    const text = rod('classical', '0', '1')
    const settings = { method: 'haar', options: { J: 2 } }
    const { status, action } = checkOf(text, 'consistency', settings)
    expect([status, action.settings.method]).toEqual(['fails', 'auto'])
    expect(checkOf(text, 'consistency', { ...settings, ...action.settings }).status).toBe('holds')
  })
})
