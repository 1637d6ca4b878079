import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NewtonMatrix } from '../../../src/solver/math/newton-matrix'
import { patternOf } from '../../../src/solver/math/sparse-pattern'

test('a Newton matrix, dense or sparse, solves its system', () => {
  const shapes = fc.record({
    size: fc.integer({ min: 1, max: 90 }),
    block: fc.constantFrom(1, 2, 8),
    stride: fc.integer({ min: 1, max: 40 }),
  })
  const holds = ({ size, block, stride }) => {
    const rows = Array.from({ length: size }, (_, i) =>
      [...new Set([0, (i + 1) % size, (i * stride) % size])].sort((a, b) => a - b),
    )
    const pattern = patternOf(rows)
    const gains = Float64Array.from({ length: size * block * block }, (_, k) => Math.sin(k) / (4 * block))
    const jacobians = Array.from({ length: block }, (_, b) =>
      Float64Array.from(pattern.columns, (_, p) => Math.cos(p + b)),
    )
    const wanted = Float64Array.from({ length: size * block }, (_, k) => 1 + (k % 7))
    const x = wanted.map((value, k) => {
      const i = Math.floor(k / block)
      rows[i].forEach((column, p) => {
        for (let b = 0; b < block; b++)
          value -= gains[k * block + b] * jacobians[b][pattern.rowStart[i] + p] * wanted[column * block + b]
      })
      return value
    })
    const matrix = new NewtonMatrix(pattern, block)
    expect(matrix.factor(gains, jacobians)).toBe(true)
    matrix.solve(x)
    expect(Math.max(...x.map((value, k) => Math.abs(value - wanted[k])))).toBeLessThan(1e-12)
  }
  fc.assert(fc.property(shapes, holds), { seed: 1, numRuns: 60 })
})
