import { expect, test } from 'vitest'
import { rowsBetween } from '../../../src/main/solutions/rows'
import { Shelf } from '../../../src/main/solutions/shelf'
import { thin } from '../../../src/main/solutions/thin'
import { solutionOf } from '../fixtures'

test('a solution of 20,000 rows is left whole', () => {
  const solution = solutionOf(20_000, Math.sin)
  expect(thin(solution)).toEqual(solution)
})

test('thinning keeps the ends, one-row peaks and gaps, with every array in step', () => {
  const solution = solutionOf(500_000, (t) => Math.sin(4000 * t), Math.cos)
  solution.series[0].values[123_457] = 1.001
  solution.series[1].values[333_331] = NaN
  solution.series[1].exact = solution.t.map((t) => 2 * t)
  const { t, series } = thin(solution)
  expect(t.length).toBeLessThan(32_000)
  expect([t[0], t.at(-1)]).toEqual([0, 1])
  expect(t[series[0].values.indexOf(1.001)]).toBe(solution.t[123_457])
  expect(series[1].values.some(Number.isNaN)).toBe(true)
  expect(series[1].exact).toEqual(t.map((time) => 2 * time))
})

test('an orbit stays round where it is run through quickly', () => {
  const angle = (t) => 300 * t ** 40
  const [x, y] = thin(
    solutionOf(
      400_000,
      (t) => Math.cos(angle(t)),
      (t) => Math.sin(angle(t)),
    ),
  ).series.map((s) => s.values)
  const longestChord = x.reduce(
    (most, _, i) => (i ? Math.max(most, Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1])) : 0),
    0,
  )
  // Evenly spaced rows would give chords of 0.6.
  expect(longestChord).toBeLessThan(0.07)
})

test('a zoom reaches one row past each edge', () => {
  const t = Float64Array.of(0, 1, 2, 3, 4)
  expect(rowsBetween(t, 1.5, 2.5)).toEqual({ start: 1, end: 4 })
  expect(rowsBetween(t, 1.2, 1.4)).toEqual({ start: 1, end: 3 })
  expect(rowsBetween(t, -9, 9)).toEqual({ start: 0, end: 5 })
})

test('the shelf drops the least recently used, and reloads a saved run', () => {
  const solution = solutionOf(1000, Math.sin)
  const shelf = new Shelf((id) => (id === 7 ? solution : undefined), 40_000)
  const saved = shelf.show(solution, 7).id
  const [first, second] = [shelf.show(solution).id, shelf.show(solution).id]
  shelf.get(first)
  expect(shelf.get(saved)).toBe(solution)
  expect(shelf.get(first)).toBe(solution)
  expect(() => shelf.get(second)).toThrow('no longer in memory')
})
