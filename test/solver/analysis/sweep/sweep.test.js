import { describe, expect, it } from 'vitest'
import { checkSweep } from '../../../../src/solver/analysis/sweep/check'
import { coarseFirst, settingsAt, shardOf, spaced } from '../../../../src/solver/analysis/sweep/grid'
import { runBatch } from '../../../../src/solver/analysis/sweep/point'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { solve } from '../../../../src/solver/solve'

function swept(text, name, values, asked = {}, settings = {}) {
  const sweep = { vary: [{ name, values }], ...asked }
  checkSweep(parseModel(text), settings, sweep)
  const places = values.map((value, index) => ({ index, at: [value] }))
  return runBatch({ text, settings, sweep, places, milliseconds: Infinity })
}

const DECAY = 'param a = 1\nD^0.5 y = -a y\ny(0) = 1\nt in [0, 1]'
const WAVE = "param a = 0.1\ny'' + 2 a y' + (1 + a^2) y = 0\ny(0) = 0\ny'(0) = 1\nt in [0, 20]"
const SPIRAL = 'D^0.9 x = 0.1 x - y\nD^0.9 y = x + 0.1 y\nx(0) = 1\ny(0) = 0\nt in [0, 5]'

describe('the grid', () => {
  const grid = { vary: [5, 9].map((count) => ({ name: 'a', values: spaced(0, 1, count) })) }
  const rising = (indices) => indices.toSorted((a, b) => a - b)

  it('has the values that one would type', () => {
    expect(spaced(-0.1, 0.4, 6)).toEqual([-0.1, 0, 0.1, 0.2, 0.3, 0.4])
    expect(spaced(1e-3, 10, 5, true)).toEqual([0.001, 0.01, 0.1, 1, 10])
    expect(new Set(spaced(1, 1 + 1e-13, 11)).size).toBe(11)
    expect(() => spaced(0, 1, 5, true)).toThrow('neither may be 0')
  })

  it('is covered once, corners first, and once by its shards', () => {
    const all = Array.from({ length: 45 }, (_, k) => k)
    expect(rising(coarseFirst(grid).slice(0, 6))).toEqual([0, 4, 8, 36, 40, 44])
    expect(rising(coarseFirst(grid))).toEqual(all)
    expect(rising([1, 2, 3, 4].flatMap((shard) => shardOf(grid, shard, 4)))).toEqual(all)
    expect(shardOf(grid, 50, 60)).toEqual([])
  })
})

describe('measures', () => {
  it('give final values within their estimates, over an order', () => {
    const exact = [0.427583576155807, Math.exp(-1)]
    swept(DECAY, 'order', [0.5, 1]).forEach(({ final, min, estimate }, k) => {
      expect(Math.abs(final[0] - exact[k])).toBeLessThan(estimate + 1e-15)
      expect(estimate).toBeLessThan(1e-7)
      expect(min).toEqual(final)
    })
  })

  it.each([
    [{}, 8],
    [{ method: 'trapezoid', steps: 8000 }, 4],
  ])('give the extremes and maxima of exp(−at) sin t with %o', (settings, digits) => {
    for (const { at, min, max, maxima } of swept(
      WAVE,
      'a',
      [0.05, 0.2],
      { maxima: 'y', transient: 0.3 },
      settings,
    )) {
      const turn = (k) => ((t) => Math.exp(-at[0] * t) * Math.sin(t))(Math.atan(1 / at[0]) + k * Math.PI)
      expect(max[0]).toBeCloseTo(turn(2), digits)
      expect(min[0]).toBeCloseTo(Math.min(turn(3), Math.exp(-6 * at[0]) * Math.sin(6)), digits)
      expect(maxima).toEqual([expect.closeTo(turn(4), digits), expect.closeTo(turn(2), digits)])
    }
  })

  it('take no ripple of a solution at rest for a maximum', () => {
    const [point] = swept("param a = 1\ny' = a y (2 - y)\ny(0) = 1\nt in [0, 200]", 'a', [3], { maxima: 'y' })
    expect(point).toMatchObject({ resting: true, maxima: [expect.closeTo(2, 7)] })
  })

  it('show the period doubling of the Rössler system', () => {
    const text =
      "param c = 4\nx' = -y - z\ny' = x + 0.1 y\nz' = 0.1 + z (x - c)\nx(0) = 1\ny(0) = 1\nz(0) = 0\nt in [0, 1000]"
    const points = swept(text, 'c', [4, 6, 8.1, 18], { maxima: 'x', transient: 0.7 }, { audit: false })
    const counts = points.map(({ maxima }) => maxima.length)
    expect(counts.slice(0, 3)).toEqual([1, 2, 4])
    expect(counts[3]).toBeGreaterThan(30)
  })

  it('change the verdict at the critical order', () => {
    const critical = (2 / Math.PI) * Math.atan(10)
    const points = swept(SPIRAL, 'order', [critical - 1e-4, critical + 1e-4], { stability: true })
    expect(points.map(({ stability }) => stability.verdict)).toEqual(['stable', 'unstable'])
    expect(points[0].stability.criticalOrder).toBeCloseTo(critical, 8)
  })

  it('judge the equilibrium that the solution is near', () => {
    const text = 'param s = 1\nD^0.8 y = y - y^3\ny(0) = s\nt in [0, 20]'
    expect(
      swept(text, 's', [-0.1, 0, 0.1], { stability: true }).map(({ stability }) => stability),
    ).toMatchObject(
      [-1, 0, 1].map((y) => ({
        state: { y: expect.closeTo(y, 9) },
        verdict: y ? 'stable' : 'unstable',
        found: 3,
        stable: 2,
      })),
    )
  })

  it('give the rate of a linear equation as its Lyapunov exponent', () => {
    const [point] = swept("param a = 1\ny' = a y\ny(0) = 1\nt in [0, 10]", 'a', [-0.5], { lyapunov: true })
    expect(point.lyapunov.exponent).toBeCloseTo(-0.5, 4)
  })

  it('cover a field, between its nodes too', () => {
    const text =
      'param k = 1\nu_t = k u_xx\nu(x, 0) = 2 + sin(x - 0.123)\nperiodic x\nx in [0, 2 pi]\nt in [0, 1]'
    const [{ final, min, max }] = swept(text, 'k', [0.7])
    expect(final[0]).toBeCloseTo(2, 6)
    expect(max[0]).toBeCloseTo(2 + Math.exp(-0.35), 6)
    expect(min[0]).toBeCloseTo(2 - Math.exp(-0.35), 6)
  })

  it.each([
    [{}, 5],
    [{ method: 'trapezoid', steps: 50, cells: 16, audit: false }, 2],
  ])('give the mean of a plate with %o', (settings, digits) => {
    const text =
      'param k = 1\nu_t = k (u_xx + u_yy)\nu(x, y, 0) = sin(x) sin(y/2)\nu(boundary) = 0\nx in [0, pi]\ny in [0, 2 pi]\nt in [0, 1]'
    const [{ final, max }] = swept(text, 'k', [0.8], {}, settings)
    expect(final[0]).toBeCloseTo((4 / Math.PI ** 2) * Math.exp(-1), digits)
    expect(max[0]).toBeCloseTo(Math.exp(-0.5), digits)
  })

  it('run through phases', () => {
    const text =
      'param a = 1\nD^0.5 y = a\ny(0) = 0\nt in [0, 2]\nphase classical until 1\nphase caputo until 2 with a = -a'
    const [{ final, max }] = swept(text, 'a', [3], { transient: 0.1 })
    expect(max[0]).toBeCloseTo(3, 7)
    expect(final[0]).toBeCloseTo(3 - 6 / Math.sqrt(Math.PI), 7)
  })

  it('are those of the run that a noisy point opens', () => {
    const text = `${DECAY}\nnoise y = 0.1`.replace('0.5', '0.9')
    const [sweep, model] = [{ vary: [{ name: 'a', values: [2] }] }, parseModel(text)]
    const [point] = runBatch({
      text,
      settings: {},
      sweep,
      places: [{ index: 0, at: [2], seed: 9 }],
      milliseconds: 0,
    })
    expect(point.final[0]).toBe(solve(model, settingsAt(model, {}, sweep, point)).series[0].values.at(-1))
  })
})

describe('failures', () => {
  it('are marked with their causes, and the rest go on', () => {
    const text = "param s = 1\ny' = y^2\ny(0) = 1/s\nt in [0, 1]"
    const points = swept(text, 's', [0.5, 0, 3], { stability: true })
    expect(points.map(({ failure }) => failure?.cause)).toEqual(['blow-up', 'refused', undefined])
    expect(points[0].final).toBeUndefined()
    expect(points[0].stability.found).toBe(1)
    expect(points[2].final[0]).toBeCloseTo(0.5, 8)
  })

  it('include a point that takes too long', () => {
    const text = 'param w = 1\nD^0.9 y = -y + sin(w t)\ny(0) = 1\nt in [0, 100000]'
    expect(swept(text, 'w', [50], { timeLimit: 0.05 })[0].failure.cause).toBe('too-slow')
  })

  it.each([
    ['b', {}, 'no parameter "b"'],
    ['a', { maxima: 'z' }, 'no series "z"'],
    ['a', { transient: 1 }, 'share of the span'],
    ['a', { vary: ['a', 'a'].map((name) => ({ name, values: [1] })) }, 'varied twice'],
    ['a', { vary: ['a', 'order'].map((name) => ({ name, values: spaced(1, 2, 501) })) }, 'the limit is'],
  ])('of the whole request come before any run: %s %#', (name, asked, message) => {
    expect(() => swept(DECAY, name, [1], asked)).toThrow(message)
  })
})
