import { describe, expect, it } from 'vitest'
import { directMidpoint, MIDPOINT_MODEL } from '../../bench/baselines/midpoint'
import { directPece } from '../../bench/baselines/pece'
import { hasScipy, ORDERINGS, PLATE_MODEL, scipyPlate } from '../../bench/baselines/plate'
import { hasXppaut, runXppaut } from '../../bench/baselines/xppaut'
import { lorenzUntil, PROBLEMS } from '../../bench/problems'
import { largestGap, requireAgreement, solveWhole } from '../../bench/solving'

describe('a baseline computes what the solver does', () => {
  it('pece by direct sums', () => {
    const { series } = solveWhole(lorenzUntil(2), { method: 'pece', steps: 400 })
    const gaps = directPece(400, 0.005).map((column, i) => largestGap(column, series[i].values))
    expect(Math.max(...gaps)).toBeLessThan(1e-9)
  })

  it.each([
    ['published', 6],
    ['repaired', 6],
    ['repaired', 1],
  ])('the %s successive-midpoint with k = %i', (variant, k) => {
    const settings = { method: 'successive-midpoint', variant, steps: 150, options: { k } }
    const [{ values }] = solveWhole(MIDPOINT_MODEL, settings).series
    expect(largestGap(values, directMidpoint(150, k, variant))).toBeLessThan(1e-11)
  })

  it.runIf(hasScipy())('cf-implicit in SciPy', () => {
    const [{ values }] = solveWhole(PLATE_MODEL, {
      method: 'cf-implicit',
      cells: 9,
      steps: 20,
      at: [1],
    }).series
    expect(largestGap(values, scipyPlate(9, 20, ORDERINGS[1]).final)).toBeLessThan(1e-12)
  })

  it.runIf(hasXppaut()).each(PROBLEMS)('$name in XPPAUT nears the reference', (problem) => {
    const [coarse, fine] = [1024, 2048].map((steps) =>
      largestGap(runXppaut(problem, steps).final, problem.reference),
    )
    expect(fine).toBeLessThan(Math.max(coarse / 2, 1e-7))
  })
})

it('refuses a ratio between programs that disagree', () => {
  expect(() => requireAgreement([1, 2], [1, 2.001])).toThrow('differ by')
  expect(() => requireAgreement([1, 2], [NaN, 2])).toThrow('differ by')
  expect(() => requireAgreement([1, 2], [1])).toThrow('cannot compare')
})
