import { describe, expect, test } from 'vitest'
import { Characteristic } from '../../../../src/solver/analysis/equilibria/characteristic'
import { denseEigenvalues } from '../../../../src/solver/math/qr'
import { uniforms } from '../../../../src/solver/math/random'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { solve } from '../../../../src/solver/solve'
import { analyse, equilibriaOf, system } from './systems'

const spiral = (options) => equilibriaOf({ x: '0.1 x - y', y: 'x + 0.1 y' }, [1, 0], options)[0]

describe('critical orders', () => {
  test('Caputo', () => {
    expect(spiral().criticalOrder).toBeCloseTo(0.936548965139, 11)
    expect([0.9365, 0.9366].map((order) => spiral({ order }).verdict)).toEqual(['stable', 'unstable'])
    const chen = equilibriaOf({ x: '35 (y - x)', y: '-7 x - x z + 28 y', z: 'x y - 3 z' }, [1, 1, 1])
    expect(chen[1].criticalOrder).toBeCloseTo(0.8244, 4)
    const [brusselator] = equilibriaOf({ x: '1 - 4 x + x^2 y', y: '3 x - x^2 y' }, [1, 1])
    expect(brusselator.criticalOrder).toBeCloseTo(2 / 3, 12)
  })

  test('Caputo-Fabrizio, where Re μ = 0 at c = Re λ / |λ|²', () => {
    const text = `normalization cf = 1\n${system({ x: '0.1 x - y', y: 'x + 0.1 y' }, [1, 0], { operator: 'cf' })}`
    expect(analyse(text).equilibria[0].criticalOrder).toBeCloseTo(1 - 0.1 / 1.01, 11)
  })

  test('Atangana-Baleanu', () => {
    const { criticalOrder } = spiral({ operator: 'abc' })
    const verdicts = [-1e-6, 1e-6].map((by) => spiral({ operator: 'abc', order: criticalOrder + by }).verdict)
    expect(verdicts).toEqual(['stable', 'unstable'])
  })

  test.each([
    [1.9, '', 'stable'],
    [2, '', 'undecided'],
    [2.1, "y''(0) = 0", 'unstable'],
  ])('order %s', (order, more, verdict) => {
    const { equilibria } = analyse(`D^${order} y = -y\ny(0) = 1\ny'(0) = 0\n${more}\nt in [0, 1]`)
    expect(equilibria).toMatchObject([{ verdict }])
  })
})

describe('unequal orders', () => {
  test('a root on the axis is undecided, and one just off it is not', () => {
    const verdictAt = (order) => equilibriaOf({ x: 'y', y: '-x' }, [1, 0], { order: [0.5, order] })
    const text = (order) => `D^0.5 x = y\nD^${order} y = -x\nx(0) = 1\ny(0) = 0\ny'(0) = 0\nt in [0, 1]`
    expect(verdictAt(0.7)[0]).toMatchObject({ verdict: 'stable', unstableRoots: 0 })
    expect([1.4999, 1.5, 1.5001].map((order) => analyse(text(order)).equilibria[0].verdict)).toEqual([
      'stable',
      'undecided',
      'unstable',
    ])
  })

  test('several derivatives in one equation', () => {
    const damped = (sign) =>
      analyse(`y'' ${sign} D^1.5 y + y = 1\ny(0) = 0\ny'(0) = 0\nt in [0, 1]`).equilibria
    expect(damped('+')).toMatchObject([{ state: { y: 1 }, verdict: 'stable' }])
    expect(damped('-')).toMatchObject([{ verdict: 'unstable', unstableRoots: 2 }])
  })

  test('the count agrees with the eigenvalues of the chain of order 1/7', () => {
    const random = uniforms(3)
    for (let trial = 0; trial < 100; trial++) {
      const n = 2 + (trial % 4)
      const links = Array.from({ length: n }, () => 1 + Math.floor(10 * random()))
      const matrix = Float64Array.from({ length: n * n }, () => 2 * random() - 1)
      const firsts = links.map((_, i) => links.slice(0, i).reduce((a, b) => a + b, 0))
      const size = firsts[n - 1] + links[n - 1]
      const rows = Array.from({ length: size }, (_, i) =>
        Array.from({ length: size }, (_, j) => Number(j === i + 1)),
      )
      links.forEach((count, i) => {
        const row = rows[firsts[i] + count - 1].fill(0)
        firsts.forEach((column, j) => (row[column] = matrix[i * n + j]))
      })
      const expected = denseEigenvalues(rows).filter(({ angle }) => Math.abs(angle) < Math.PI / 14).length
      expect(
        new Characteristic(
          matrix,
          links.map((count) => count / 7),
        ).rootsWithin(Math.PI / 2),
      ).toBe(expected)
    }
  })
})

describe('solving confirms the verdicts', () => {
  test.each(
    ['classical', 'caputo', 'cf', 'abc']
      .flatMap((operator) => [
        [operator, false],
        [operator, true],
      ])
      .filter(([operator, isUnequal]) => operator !== 'classical' || !isUnequal),
  )('%s, unequal orders: %s', (operator, isUnequal) => {
    const random = uniforms(11)
    const seen = { stable: 0, unstable: 0 }
    const offset = 1e-5
    for (let trial = 0; trial < 14; trial++) {
      const entry = (shift = 0) => `(${(3 * random() - 1.5 + shift).toFixed(3)})`
      const row = (k) =>
        ['x', 'y', 'z'].map((name, j) => `${entry(j === k ? -0.7 : 0)} tanh(${name} - 1)`).join(' + ')
      const orders = [0, 1, 2].map(() => (0.7 + 0.28 * random()).toFixed(3))
      const options = { operator, order: isUnequal ? orders : Number(orders[0]), end: 400 }
      const text = system(
        { x: row(0), y: row(1), z: row(2) },
        [1 + offset, 1 - offset / 2, 1 + offset / 3],
        options,
      )
      const { verdict } = analyse(text).equilibria.find(({ state }) => Math.abs(state.x - 1) < 1e-9)
      const { series } = solve(parseModel(text), { method: 'trapezoid', steps: 2000, audit: false })
      const away = Math.max(
        ...series.flatMap(({ values }) => [...values.slice(-200)].map((value) => Math.abs(value - 1))),
      )
      if (verdict === 'stable') expect(away, text).toBeLessThan(offset)
      else expect(away, text).toBeGreaterThan(10 * offset)
      seen[verdict]++
    }
    expect(Math.min(seen.stable, seen.unstable)).toBeGreaterThan(1)
  })
})
