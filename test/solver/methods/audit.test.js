import { expect, test } from 'vitest'
import { run } from '../../support/solve'

const RELAXATION = 'D^0.7 y = -2 y; y(0) = 1; t in [0, 2]; exact y = ml(0.7, -2 t^0.7)'

test.each([
  [RELAXATION, 'pece', 50],
  [RELAXATION, 'trapezoid', 5000],
  ["y' = cos(t); y(0) = 0; t in [0, 2]; exact y = sin(t)", 'newton-polynomial', 4000],
])('the estimate for %s by %s is its real error', (text, method, steps) => {
  const { error } = run(text, { method, steps })
  expect(error.estimate / error.max).toBeCloseTo(1, 2)
  expect(error.basis).toBe('auto')
})

test('the estimate covers a reported time between two nodes', () => {
  const { error, series } = run("y' = 2 t; y(0) = 0; t in [0, 1]", {
    method: 'trapezoid',
    steps: 2,
    at: [0.25],
  })
  expect(error.estimate).toBeCloseTo(series[0].values[0] - 0.0625, 9)
})

test('a run far from the truth is warned about, and a close one is not', () => {
  const text = "y'' = -25 y; y(0) = 1; y'(0) = 0; t in [0, 10]"
  expect(run(text, { method: 'trapezoid', steps: 100 }).warnings.join()).toMatch(/far from the true solution/)
  expect(run(text, { method: 'trapezoid', steps: 10000 }).warnings).toEqual([])
})

test('a scheme that steps over a pole is not trusted', () => {
  const { warnings, error } = run("y' = 1 / (1 - t); y(0) = 0; t in [0, 2]", {
    method: 'adams-bashforth',
    steps: 7,
  })
  expect(warnings.join()).toMatch(/cannot be trusted.*blows up at t = 1\b/)
  expect(error.estimate).toBeUndefined()
})

test('a method that cannot take a model says why, and names one that can', () => {
  expect(() => run(RELAXATION, { method: 'adams-bashforth' })).toThrow(/^adams-bashforth .*; use auto/)
})

test('settings override the method line, whose options belong to its own method', () => {
  const text = `${RELAXATION}; method successive-midpoint with variant = published, steps = 20, k = 3`
  expect(run(text)).toMatchObject({ variant: 'published', stats: { steps: 20 } })
  expect(run(text, { method: 'pece' })).toMatchObject({ variant: 'repaired', stats: { steps: 20 } })
  expect(run(text, { dt: 0.25 }).stats.steps).toBe(8)
  expect(run(text, { dt: 0.3 }).warnings.join()).toMatch(/does not divide the span/)
  expect(run(text, { method: 'auto' }).warnings).toEqual([])
  expect(() => run(text, { options: { k: 0.5 } })).toThrow(/k is 0.5; it must be a whole number/)
  expect(() => run(text, { method: 'pece', options: { k: 2 } })).toThrow(/pece has no option "k"/)
})
