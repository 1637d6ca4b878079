import { describe, expect, test } from 'vitest'
import { mittagLeffler } from '../../../src/solver/math/mittag-leffler'
import { finalValue, run, trueErrors, valuesOf } from '../../support/solve'

const CLOSED_FORMS = {
  'decay at a rate of 1e6': 'D^0.5 y = -1e6 y; y(0) = 1; t in [0, 10]; exact y = ml(0.5, -1e6 sqrt(t))',
  'order 0.02': 'D^0.02 y = -y; y(0) = 1; t in [0, 10]; exact y = ml(0.02, -t^0.02)',
  'order 0.999999': 'D^0.999999 y = -y; y(0) = 1; t in [0, 10]; exact y = ml(0.999999, -t^0.999999)',
  'order 1.001':
    "D^1.001 y = -y; y(0) = 1; y'(0) = 2; t in [0, 10]; exact y = ml(1.001, -t^1.001) + 2 t ml(1.001, 2, -t^1.001)",
  'a span of 1e9': 'D^0.4 y = -y; y(0) = 1; t in [0, 1e9]; exact y = ml(0.4, -t^0.4)',
  'a span of 1e-9': 'D^0.4 y = -1e4 y; y(0) = 1; t in [0, 1e-9]; exact y = ml(0.4, -1e4 t^0.4)',
  'a span far from zero': 'D^0.6 y = -y; y(2000) = 1; t in [2000, 2020]; exact y = ml(0.6, -(t - 2000)^0.6)',
  'a force that is infinite at the start':
    'D^0.8 y = t^(-0.3) / Gamma(0.7); y(0) = 0; t in [0, 1]; exact y = sqrt(t) / Gamma(1.5)',
  'the Hadamard derivative':
    'operator caputo wrt log(t); D^0.7 y = -2 y; y(1) = 1; t in [1, 20]; exact y = ml(0.7, -2 log(t)^0.7)',
  'a brief pulse':
    'D^0.5 y = if(abs(t - 5) < 1e-4, 100, 0); y(0) = 0; t in [0, 10]; exact y = 100 (sqrt(max(t - 4.9999, 0)) - sqrt(max(t - 5.0001, 0))) / Gamma(1.5)',
  'a narrow smooth pulse':
    "y' = exp(-((t - 6.3) / 0.003)^2) / 0.003; y(0) = 0; t in [0, 10]; exact y = sqrt(pi) (1 + erf((t - 6.3) / 0.003)) / 2",
  'a square wave':
    "y' = if(mod(t, 1) < 0.25, 1, 0); y(0) = 0; t in [0, 30]; exact y = floor(t) / 4 + min(mod(t, 1), 0.25)",
  'a rectified sine':
    "y' = abs(sin(t)); y(0) = 0; t in [0, 20]; exact y = 2 floor(t / pi) + 1 - cos(mod(t, pi))",
  'a switch on the state': "y' = if(y < 1, 1, 3); y(0) = 0; t in [0, 2]; exact y = max(t, 3 t - 2)",
  'a root that starts later':
    'D^0.5 y = sqrt(max(t - 1, 0)); y(0) = 0; t in [0, 2]; exact y = Gamma(1.5) max(t - 1, 0)',
  'a root of an unknown that starts at zero':
    'D^0.6 y = t^0.8 - sqrt(y) + Gamma(2.6) t; y(0) = 0; t in [0, 1]; exact y = t^1.6',
  'a tank that fills from empty': "y' = 2 t + t - sqrt(y); y(0) = 0; t in [0, 2]; exact y = t^2",
  'a switch under cf':
    'operator cf; D^0.6 y = if(t < 1, 0, 2); y(0) = 1; t in [0, 2]; exact y = if(t < 1, 1, 1.8 + 1.2 (t - 1))',
  'strong damping under abc':
    'operator abc; D^0.5 y = -40 y; y(0) = 1; t in [0, 3]; exact y = ml(0.5, -20 / 21 * sqrt(t)) / 21',
  'a normalization':
    'operator cf; normalization cf = 2 / (2 - alpha); D^0.5 y = -y; y(0) = 1; t in [0, 3]; exact y = exp(-3 t / 11) * 8 / 11',
  'cf damping below a whole derivative':
    "operator cf; y'' + D^0.5 y = 2 + 4 (t - 1 + exp(-t)); y(0) = 0; y'(0) = 0; t in [0, 3]; exact y = t^2",
  'equations that hold each other’s derivatives':
    "x' + y' = cos(t) + 1; y' - x' = 1 - cos(t); x(0) = 0; y(0) = 0; t in [0, 5]; exact x = sin(t); exact y = t",
  'a highest derivative whose coefficient is zero':
    "param m = 0; m y'' + y' + y = 0; y(0) = 1; y'(0) = 0; t in [0, 5]; exact y = exp(-t)",
  'two derivatives of the same order':
    "param a = 1; y' + D^a y = -y; y(0) = 1; t in [0, 5]; exact y = exp(-t / 2)",
  'growth from a tiny seed':
    "y' = y (1 - y); y(0) = 1e-9; t in [0, 40]; exact y = 1 / (1 + (1e9 - 1) exp(-t))",
}

describe('closed forms', () => {
  test.each(Object.entries(CLOSED_FORMS))('%s', (_, text) => {
    const solution = run(text, { tol: 1e-9, points: 200 })
    expect(solution.failure).toBeUndefined()
    expect(trueErrors(solution).mixed).toBeLessThan(1e-8)
  })

  test('a time just after the start is as accurate as any', () => {
    const solution = run('D^0.1 y = -y; y(0) = 1; t in [0, 1]', { tol: 1e-10, at: [1e-25] })
    expect(finalValue(solution, 'y')).toBeCloseTo(mittagLeffler(0.1, 1, -(1e-25 ** 0.1)), 9)
  })

  test('a root that feeds itself from zero agrees with the trapezoid rule', () => {
    const text = 'D^0.6 y = sqrt(y) + t; y(0) = 0; t in [0, 1]'
    const fixed = run(text, { method: 'trapezoid', steps: 4000, audit: false })
    expect(finalValue(run(text), 'y')).toBeCloseTo(finalValue(fixed, 'y'), 4)
  })

  test('decay from a large value does not chase its own rounding error', () => {
    const solution = run("y' = -y; y(0) = 1e6; t in [0, 40]; exact y = 1e6 exp(-t)", { tol: 1e-13 })
    expect(solution.stats.steps).toBeLessThan(500)
    expect(solution.error.max).toBeLessThan(1e-7)
  })

  test('a ring of 200 stiff equations', () => {
    const lines = Array.from({ length: 200 }, (_, i) => {
      const wave = `cos(2 pi ${i} / 200)`
      return `D^0.7 y${i} = 1000 (y${(i + 199) % 200} - 2 y${i} + y${(i + 1) % 200}); y${i}(0) = ${wave}
        exact y${i} = ${wave} ml(0.7, -4000 sin(pi / 200)^2 t^0.7)`
    })
    expect(run(`t in [0, 2]; ${lines.join('\n')}`).error.max).toBeLessThan(1e-8)
  })

  test('a quantity may hold a derivative', () => {
    const solution = run("y'' = -y; let v = y'; let a = y''; y(0) = 0; y'(0) = 1; t in [0, 2]")
    expect(finalValue(solution, 'v')).toBeCloseTo(Math.cos(2), 8)
    expect(finalValue(solution, 'a')).toBeCloseTo(-Math.sin(2), 8)
  })
})

describe('the jump of cf and abc', () => {
  test('is reported, with y0 at the start itself', () => {
    const solution = run('operator cf; D^0.5 y = -y; y(0) = 3; t in [0, 1]', { at: [0, 1e-12] })
    expect(valuesOf(solution, 'y')[0]).toBe(3)
    expect(valuesOf(solution, 'y')[1]).toBeCloseTo(2, 9)
    expect(solution.warnings.join()).toMatch(/y by -1 to 2/)
  })

  test('takes the root that is reached by raising c from 0, not the nearest', () => {
    const solution = run('operator cf; D^0.5 y = 4 y (1 - y); y(0) = 0.01; t in [0, 1]', { at: [1e-12] })
    expect(finalValue(solution, 'y')).toBeCloseTo((1 + Math.sqrt(1.08)) / 4, 9)
  })

  test('fails where there is no root', () => {
    expect(run('operator cf; D^0.5 y = exp(y); y(0) = 0; t in [0, 1]').failure.message).toMatch(
      /no solution from t = 0/,
    )
  })
})

describe('runs that cannot reach the end', () => {
  test.each([
    ["y' = y^2; y(0) = 1", 'blow-up', 1],
    ["y' = exp(y); y(0) = 0", 'blow-up', 1],
    ["y' = 1 + y^2; y(0) = 0", 'blow-up', Math.PI / 2],
    ["y' = 1 / (1 - t); y(0) = 0", 'blow-up', 1],
    ['D^0.5 y = sqrt(1.5 - t); y(0) = 0', 'undefined', 1.5],
    ["y' = -sign(y); y(0) = 1", 'no-convergence', 1],
    // (1 − y) y′ = y²/2 from y⁺ = 1/2 turns back at y = 1.
    ['operator cf; D^0.5 y = y^2; y(0) = 0.375', 'no-convergence', 2 - 2 * Math.LN2],
  ])('%s', (equation, cause, time) => {
    const solution = run(`${equation}; t in [0, 3]`)
    expect(solution.failure.cause).toBe(cause)
    expect(solution.failure.time).toBeCloseTo(time, 5)
    expect(solution.t.at(-1)).toBe(solution.failure.time)
    expect(valuesOf(solution, 'y').every(Number.isFinite)).toBe(true)
  })

  test.each([300, 1e3, 3e4, 3.8e5, 1e7])('growth at the rate %d ends where the numbers overflow', (rate) => {
    for (const tol of [1e-4, 1e-7, 1e-10]) {
      const { failure, series } = run(`y' = ${rate} y; y(0) = 8; t in [0, 3]`, { tol })
      expect(failure.cause).toBe('blow-up')
      expect((failure.time * rate) / Math.log(Number.MAX_VALUE)).toBeCloseTo(0.98, 1)
      expect(series[0].values.every(Number.isFinite)).toBe(true)
    }
  })

  test.each([1e-5, 1e-6, 1e-7, 1e-11])('a chattering switch ends the run soon at the tolerance %d', (tol) => {
    const { failure, stats } = run("y' = -sign(y); y(0) = 0.5; t in [0, 3]", { tol })
    expect(failure.time).toBeCloseTo(0.5, 1)
    expect(stats.steps).toBeLessThan(10000)
  })

  test.each([0.2, 0.5, 0.9])('a blow-up of order %d keeps its curve', (order) => {
    const text = `D^${order} y = y^2; y(0) = 0.5`
    const { failure, t, series } = run(`${text}; t in [0, 10]`)
    expect(failure.cause).toBe('blow-up')
    const k = t.findLastIndex((time) => time < 0.9 * failure.time)
    expect(series[0].values[k]).toBeCloseTo(
      finalValue(run(`${text}; t in [0, ${t[k]}]`, { tol: 1e-11 }), 'y'),
      6,
    )
  })
})

test('chaos is said to have used up the digits', () => {
  const lorenz =
    "x' = 10 (y - x); y' = x (28 - z) - y; z' = x y - 8/3 z; x(0) = 1; y(0) = 1; z(0) = 1; t in [0, 80]"
  const { error, warnings } = run(lorenz)
  expect(error.digits).toBe(0)
  expect(warnings.join()).toMatch(/No digit can be trusted after t ≈ \d/)
})

test('Robertson’s stiff kinetics reach their known value in few steps', () => {
  const text = `a' = -0.04 a + 1e4 b c; b' = 0.04 a - 1e4 b c - 3e7 b^2; c' = 3e7 b^2
    a(0) = 1; b(0) = 0; c(0) = 0; t in [0, 40]`
  const solution = run(text, { tol: 1e-10 })
  expect(finalValue(solution, 'a')).toBeCloseTo(0.7158270687, 9)
  expect(solution.stats.steps).toBeLessThan(200)
})

test('a component that is fed by one which has decayed from a large start does not chase its rounding', () => {
  const text = 'D^0.999 u = -50 u; D^0.999 v = 50 u - 2 v; u(0) = 1e8; v(0) = 0; t in [0, 100]'
  const exact = 'exact v = 1e8 * 50/48 (ml(0.999, -2 t^0.999) - ml(0.999, -50 t^0.999))'
  const solution = run(`${text}; ${exact}`, { tol: 1e-12 })
  expect(solution.stats.steps).toBeLessThan(500)
  expect(solution.error.final).toBeLessThan(1e8 * 10 * Number.EPSILON)
})

test.each([0.9925, 0.9975, 0.998333, 0.999])(
  'an orbit of order %d that passes near zero does not chase the rounding of its memory',
  (order) => {
    const { stats, error, warnings } = run(
      `D^${order} x = 10 (y - x); D^${order} y = x (28 - z) - y; D^${order} z = x y - 8/3 z
      x(0) = -8; y(0) = 8; z(0) = 27; t in [0, 15]`,
      { tol: 1e-13 },
    )
    expect(warnings.join()).not.toMatch(/a more accurate run failed/)
    expect(error.digits).toBeGreaterThanOrEqual(3)
    expect(stats.steps).toBeLessThan(3000)
  },
)
