import { describe, expect, test } from 'vitest'
import { fitModel, IN_THIS_THREAD } from '../../../src/solver/analysis/fit/fit'
import { forecast } from '../../../src/solver/analysis/fit/forecast'
import { rankOperators } from '../../../src/solver/analysis/fit/operators'
import { mittagLeffler } from '../../../src/solver/math/mittag-leffler'
import { leffler } from '../../support/cli'

const TIMES = Array.from({ length: 16 }, (_, k) => (k + 1) / 4)
const request = (model, truth, starts = 3) => ({
  text: `${model}; data n = "n.csv"; observe y = n; t in [0, 4]`.replaceAll(';', '\n'),
  settings: { data: { n: { t: TIMES, values: TIMES.map(truth), warnings: [] } } },
  starts,
})
const fit = (...args) => fitModel(request(...args), IN_THIS_THREAD)

const DECAY =
  'param alpha = 0.9 in [0.2, 1]; param k = 0.5 in [0.1, 5]; D^alpha y = -k y; y(0) = 2; fit alpha, k'
/** The solutions of that model at alpha = 0.6 and k = 1.5, where 1 + c k = 1.6. */
const DECAYS = {
  caputo: (t) => 2 * mittagLeffler(0.6, 1, -1.5 * t ** 0.6),
  cf: (t) => (2 / 1.6) * Math.exp((-0.9 / 1.6) * t),
  abc: (t) => (2 / 1.6) * mittagLeffler(0.6, 1, (-0.9 / 1.6) * t ** 0.6),
}

describe('known orders', () => {
  test.each(Object.keys(DECAYS))('are recovered under %s', async (operator) => {
    const { parameters } = await fit(`operator ${operator}; ${DECAY}`, DECAYS[operator])
    expect(parameters.alpha.value).toBeCloseTo(0.6, 6)
    expect(parameters.k.value).toBeCloseTo(1.5, 6)
  })

  test('on a bound are said to be there', async () => {
    const { parameters } = await fit(DECAY, (t) => 2 * Math.exp(-t))
    expect(parameters.alpha).toMatchObject({ value: 1, atBound: 'upper', stderr: null })
  })

  test('pick out their own operator', async () => {
    const { operators } = await rankOperators(request(DECAY, DECAYS.abc, 2), IN_THIS_THREAD)
    expect(operators[0].operator).toBe('abc')
    expect(operators[1].deltaAic).toBeGreaterThan(10)
    expect(Object.keys(operators.find(({ operator }) => operator === 'classical').fit.parameters)).toEqual([
      'k',
    ])
  })

  test('come out of the bundled outbreak, through the command', async () => {
    const { parameters } = JSON.parse(
      (await leffler(['fit', 'fit-outbreak', '--starts', '2', '--format', 'json'])).stdout,
    )
    for (const [name, value] of Object.entries({ alpha: 0.8, beta: 0.7, gamma: 0.2 })) {
      expect(Math.abs(parameters[name].value - value), name).toBeLessThan(3 * parameters[name].stderr)
    }
  })
})

test('a straight line has the estimates and errors of linear regression', async () => {
  const noisy = (t, k) => 1 + 2 * t + Math.sin(k * k)
  const result = await fit("param a = 0; param b = 0; y' = b; y(0) = a; fit a, b", noisy)
  const sum = (term) => TIMES.reduce((total, t, k) => total + term(t, noisy(t, k)), 0)
  const [meanT, meanY] = [sum((t) => t) / 16, sum((_, y) => y) / 16]
  const spread = sum((t) => (t - meanT) ** 2)
  const slope = sum((t, y) => (t - meanT) * y) / spread
  const sse = sum((t, y) => (y - meanY - slope * (t - meanT)) ** 2)
  expect(result.parameters.b.value).toBeCloseTo(slope, 7)
  expect(result.parameters.b.stderr).toBeCloseTo(Math.sqrt(sse / 14 / spread), 7)
  expect(result.correlations[0][1]).toBeCloseTo(-meanT / Math.sqrt(sum((t) => t * t) / 16), 6)
  expect(result.aic).toBeCloseTo(16 * Math.log(sse / 16) + 6, 7)
})

test('parameters that act only as a product are named', async () => {
  const { warnings } = await fit("param a = 1; param b = 3; y' = -a b y; y(0) = 2; fit a, b", (t, k) =>
    2 * Math.exp(-t) + 0.01 * Math.sin(k * k))
  expect(warnings.join()).toMatch(/a and b/)
})

test('trials that blow up are rejected steps', async () => {
  const { parameters } = await fit("param k = 0.01 in [0, 2]; y' = k y^2; y(0) = 1; fit k", (t) =>
    1 / (1 - 0.24 * t))
  expect(parameters.k.value).toBeCloseTo(0.24, 8)
})

test('parameters may have any size', async () => {
  const { parameters } = await fit("param k = 3e-10; param c = 4e8; y' = -k y^2; y(0) = c; fit k, c", (t) =>
    1e9 / (1 + t))
  expect(parameters.k.value * 1e9).toBeCloseTo(1, 7)
  expect(parameters.c.value / 1e9).toBeCloseTo(1, 7)
})

test('a model that no start can solve is refused', async () => {
  const doomed = "param k = 2 in [1, 3]; y' = k y^2; y(0) = 1; fit k"
  await expect(fit(doomed, Math.exp, 1)).rejects.toThrow('from any start')
})

describe('a forecast', () => {
  test('is scored on what the fit has not seen, beside the last value', async () => {
    const bent = (t) => (t <= 3 ? t : 3 + 3 * (t - 3))
    const result = await forecast(
      { ...request("param b = 0; y' = b; y(0) = 0; fit b", bent), holdout: 4 },
      IN_THIS_THREAD,
    )
    expect(result.cut).toBe(3)
    expect(result.model.mae).toBeCloseTo(2 * 0.625, 7)
    expect(result.naive.mae).toBeCloseTo(3 * 0.625, 12)
    expect(result.skill).toBeCloseTo(1 / 3, 7)
  })

  test('gains nothing from a model that replays its data', async () => {
    const replay = request("y' = 1e4 (n(t) - y); y(0) = 0.0625", (t) => t * t)
    const { skill, warnings } = await forecast({ ...replay, holdout: 4 }, IN_THIS_THREAD)
    expect(skill).toBeCloseTo(0, 5)
    expect(warnings.join()).toMatch(/last known value of n/)
  })
})
