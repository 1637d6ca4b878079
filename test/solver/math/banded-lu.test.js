import { expect, it } from 'vitest'
import { BandedLu } from '../../../src/solver/math/banded-lu'
import { gridElimination } from '../../../src/solver/math/dissection'

it.each([
  [1, 1],
  [8, 1],
  [12, 3],
  [5, 7],
])('solves %i equations of reach %i, past zeros on the diagonal', (size, reach) => {
  const lu = new BandedLu(size, reach)
  const b = new Float64Array(size)
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - reach); j <= Math.min(size - 1, i + reach); j++) {
      const entry = i === j && i % 2 === 0 && size > 1 ? 0 : Math.cos(1 + 3 * i * i + 7 * j * j + i * j)
      lu.values[lu.position(i, j)] = entry
      b[i] += entry * (j + 1)
    }
  }
  expect(lu.factor()).toBe(true)
  lu.solve(b)
  b.forEach((value, j) => expect(value).toBeCloseTo(j + 1, 10))
})

it('reports a singular band', () => expect(new BandedLu(3, 1).factor()).toBe(false))

it('dissects a grid with far less fill than its band has', () => {
  const { order, later } = gridElimination(80, 100)
  expect(new Set(order).size).toBe(8000)
  expect(later.flat().length).toBeLessThan((8000 * 80) / 3)
})
