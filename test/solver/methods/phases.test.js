import { describe, expect, test } from 'vitest'
import { mittagLeffler } from '../../../src/solver/math/mittag-leffler'
import { finalValue, run, valuesOf } from '../../support/solve'

const RELAXATION = `param k = 1; let rate = 2 k; D^0.5 y = -rate y; y(0) = 1; t in [0, 3]
  phase caputo until 1; phase cf until 2 with k = 3; phase classical until 3`
const first = mittagLeffler(0.5, 1, -2)
// Under cf, y jumps by the factor 1/(1 + cλ) and then decays at the rate dλ/(1 + cλ).
const second = (first / 4) * Math.exp(-0.75)

test.each([
  [{ tol: 1e-11 }, 10],
  [{ method: 'trapezoid', steps: 3000 }, 5],
  [{ method: 'newton-polynomial', steps: 3000 }, 4],
])('each phase has its own operator, parameters and memory, with %j', (settings, digits) => {
  const solution = run(RELAXATION, { ...settings, at: [1, 2, 3] })
  const wanted = [first, second, second * Math.exp(-2)]
  valuesOf(solution, 'y').forEach((value, k) => expect(value).toBeCloseTo(wanted[k], digits))
  expect(solution.warnings.join()).toMatch(/jumps just after t = 1/)
  expect(solution.phases.map(({ end }) => end)).toEqual([1, 2, 3])
})

test('a phase of order above 1 starts from the slope at which the last one ended', () => {
  const text = `param a = 2; D^a y = if(t < 1, 2, 0); y(0) = 0; y'(0) = 0; t in [0, 3]
    phase caputo until 1; phase caputo until 3 with a = 1.5`
  const solution = run(text)
  expect(finalValue(solution, 'y')).toBeCloseTo(5, 8)
  expect(solution.series.map(({ name }) => name)).toEqual(['y'])
})

test('noise acts in the phases marked for it alone', () => {
  const text =
    "y' = 0; noise y = 1; y(0) = 0; t in [0, 3]; phase classical until 1; phase classical noise until 2; phase classical until 3"
  const { sd } = run(text, { steps: 30, paths: 3000, at: [1, 2, 3] }).series[0]
  expect(sd[0]).toBe(0)
  expect(sd[1]).toBeCloseTo(1, 1)
  expect(sd[2]).toBeCloseTo(sd[1], 12)
})

test('a shorter span cuts the phases short', () => {
  expect(finalValue(run(RELAXATION.replace('[0, 3]', '[0, 1]')), 'y')).toBeCloseTo(first, 8)
})

describe('bad phases', () => {
  test.each([
    ['phase caputo until 2; phase cf until 1; phase cf until 3', {}, /not after its start at 2/],
    ['phase caputo until 2', {}, /the span goes on to 3/],
    ['phase caputo until 1; phase caputo until 3 with a = 1.5', {}, /starts from y'/],
    [
      'phase caputo until 0.1; phase cf until 3',
      { method: 'newton-polynomial', steps: 30 },
      /at least 2 steps in each phase/,
    ],
  ])('%s', (phases, settings, message) => {
    expect(() => run(`param a = 0.5; D^a y = -y; y(0) = 1; t in [0, 3]; ${phases}`, settings)).toThrow(
      message,
    )
  })
})
