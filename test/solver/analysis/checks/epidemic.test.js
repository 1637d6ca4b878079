import { describe, expect, test } from 'vitest'
import { check } from '../../../../src/solver/analysis/checks'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { readCases } from '../../../support/cases'

const findings = (text, settings) => check(parseModel(text.replaceAll(';', '\n')), settings)
const checkNamed = (text, id, settings) => findings(text, settings).checks.find((one) => one.id === id)
const covid = (id) => readCases('epidemic').find((one) => one.id === id).model

const SET_A = covid('covid-A-abc')
const SIR = `param beta = 1.5; param gamma = 0.5; let N = S + I + R; infected I; t in [0, 20]
  D^0.8 S = -beta S I / N; D^0.8 I = beta S I / N - gamma I; D^0.8 R = gamma I; S(0) = 990; I(0) = 10; R(0) = 0`

describe('R0', () => {
  test.each([
    ['set A', SET_A, {}, 2.683047352],
    ['set A as printed', SET_A, { set: { N: 1 } }, 42298.24151],
    [
      'set A over the living',
      SET_A.replace(/param N = .*/, 'let N = S + E + Is + Ia + Q + R'),
      {},
      0.3090224928,
    ],
    ['set B', covid('covid-B-abc'), {}, 114922.4473],
    [
      'set C',
      covid('covid-C-indicator-slope').replace('+ slope', '- (alpha_s + delta_s + lambda_s + mu) Is'),
      {},
      1.707273795e-15,
    ],
    ['SIR', SIR, {}, 3],
    [
      'SIRS, whose recovered return',
      `${SIR.replace('S = -', 'S = 0.1 R - ').replace('R = gamma I', 'R = gamma I - 0.1 R').replace('R(0) = 0', 'R(0) = 500').replace('let N = S + I + R', 'param N = 1500')}`,
      {},
      3,
    ],
    [
      'a factored rate',
      "S' = 1 - S - 6 S I; I' = (6 S - 2) I; S(0) = 0.2; I(0) = 0.1; infected I; t in [0, 1]",
      {},
      3,
    ],
    ['SIS in one unknown', "I' = 0.9 I (1 - I) - 0.3 I; I(0) = 0.1; infected I; t in [0, 1]", {}, 3],
    [
      'host and vector, the root of a product',
      "H' = 0.1 - 0.1 H - 2 H W; J' = 2 H W - 0.5 J; V' = 3 - V - 0.75 V J; W' = 0.75 V J - W; H(0) = 1; J(0) = 0.01; V(0) = 1; W(0) = 0; infected J, W; t in [0, 1]",
      {},
      3,
    ],
    [
      'a logistic host',
      "S' = S (1 - S / 30) - 0.1 S I; I' = 0.1 S I - I; S(0) = 0.01; I(0) = 0.01; infected I; t in [0, 1]",
      {},
      3,
    ],
  ])('of %s', (_, text, settings, r0) => {
    expect(findings(text, settings).r0 / r0).toBeCloseTo(1, 8)
  })

  test('has the sensitivity indices of its formula', () => {
    const { sensitivities, diseaseFree } = findings(SET_A)
    const [mu, phi] = [3.6529e-5, 1 / 6]
    expect(diseaseFree.S).toBeCloseTo(5 / mu, 5)
    const wanted = { rho: 1, N: -1, alpha: 0, lambda_q: 0, psi: -0.05 / 0.95, phi: mu / (phi + mu) }
    for (const [name, index] of Object.entries(wanted))
      expect(sensitivities[name], name).toBeCloseTo(index, 7)
  })

  test('is not invented where cases are imported, or never recover', () => {
    expect(checkNamed(SIR.replace('- gamma I', '- gamma I + 1'), 'reproduction-number').message).toMatch(
      /no disease-free state/,
    )
    expect(findings(SIR, { set: { gamma: 0 } }).r0).toBeUndefined()
  })
})

test('set A has its disease-free and endemic states', () => {
  const { equilibria } = findings(SET_A)
  expect(equilibria.find(({ label }) => label === 'disease-free').stable).toBe(false)
  const endemic = equilibria.find(({ label }) => label === 'endemic')
  expect(endemic.state.S).toBeCloseTo(51015.70393, 4)
  expect(endemic.stable).toBe(true)
})

describe('positivity and boundedness', () => {
  test.each([
    "D^1.8 y = -y; y(0) = 1; y'(0) = 0; t in [0, 9]",
    "y' = sin(t) - y; y(0) = 1; t in [0, 9]",
    "u' = v; v' = -u; u(0) = 1; v(0) = 0; t in [0, 1]",
  ])('is not judged for %s', (text) => {
    expect(checkNamed(text, 'positivity')).toBeUndefined()
  })

  test.each([
    [SET_A, {}, 'holds', /signs of the terms prove/],
    [SET_A, { set: { theta: 1.2 } }, 'fails', /rate of Is can be negative/],
    [SIR, {}, 'holds', /prove/],
    ["y' = y - 1; y(0) = 0.5; t in [0, 2]", {}, 'fails', /y is negative by/],
    ["y' = y - 1; y(0) = 2; t in [0, 2]", {}, 'fails', /itself stays non-negative/],
    ["u' = v^2 - v + 1 - u; v' = -v; u(0) = 1; v(0) = 1; t in [0, 2]", {}, 'holds', /sampled/],
    [`${SIR}; noise I = 0.1 I`, {}, 'holds', /prove/],
    [`${SIR}; noise I = 0.1 S`, {}, 'fails', /noise of I does not vanish/],
  ])('verdict %#', (text, settings, status, message) => {
    expect(checkNamed(text, 'positivity', settings)).toMatchObject({
      status,
      message: expect.stringMatching(message),
    })
  })

  test('the living of set A stay below ρ/μ, and the dead are left out', () => {
    const { numbers, message } = checkNamed(SET_A, 'boundedness')
    expect(numbers.bound / 136877.5493).toBeCloseTo(1, 6)
    expect(message).toMatch(/leaves out F/)
  })

  test('a closed population keeps its total, and one that breeds has no bound', () => {
    expect(checkNamed(SIR, 'boundedness').numbers.bound).toBe(1000)
    expect(checkNamed(SIR.replace('S = -', 'S = 0.01 S - '), 'boundedness').status).toBe('unknown')
  })
})

describe('the conditions of Cetin and Igret Araz', () => {
  test('the exponential bounds are classical only', () => {
    expect(checkNamed(SET_A, 'decay-bounds', { operator: 'classical' }).status).toBe('holds')
    const { status, numbers } = checkNamed(SET_A, 'decay-bounds')
    expect(status).toBe('fails')
    expect(numbers.K_Is).toBeCloseTo(0.3150365, 7)
  })

  test('the ratios for noise, from the start A2', () => {
    const text = `${covid('covid-A2-piecewise').replace(/^phase .*$/gm, '')}\nnoise S = 0.0003 S`
    const { status, numbers } = checkNamed(text, 'noise', { operator: 'classical' })
    expect(status).toBe('holds')
    expect(numbers.largestRatio / 2.804e-5).toBeCloseTo(1, 3)
  })
})
