import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Complex } from '../../../src/solver/math/complex'
import { eigenvalues, outerEigenvalues } from '../../../src/solver/math/eigenvalues'
import { patternOf } from '../../../src/solver/math/sparse-pattern'

const sparse = (rows) => ({
  pattern: patternOf(rows.map((row) => row.flatMap((value, j) => (value ? [j] : [])))),
  values: Float64Array.from(rows.flat().filter(Boolean)),
})
const product = (a, b) => a.map((row) => b.map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)))

function expectTraces(rows) {
  const values = eigenvalues(sparse(rows))
  let [power, powers] = [rows, values]
  for (let k = 0; k < rows.length; k++) {
    const trace = power.reduce((sum, row, i) => sum + row[i], 0)
    expect(powers.reduce((a, b) => a.plus(b), new Complex(-trace)).modulus).toBeLessThan(1e-7)
    power = product(power, rows)
    powers = powers.map((value, i) => value.times(values[i]))
  }
}

it('gives eigenvalues whose powers sum to the traces, also for defective and cyclic matrices', () => {
  const fromDigits = (text) => text.split(' ').map((row) => [...row].map(Number))
  expectTraces(fromDigits('00000 00001 00010 11001 10101'))
  expectTraces(fromDigits('0100 0010 0001 1000'))
  const square = (n) => {
    const length = { minLength: n, maxLength: n }
    return fc.array(fc.array(fc.constantFrom(0, 0, 1, -1), length), length)
  }
  fc.assert(fc.property(fc.integer({ min: 1, max: 6 }).chain(square), expectTraces), {
    seed: 3,
    numRuns: 1000,
  })
})

it('does not depend on the units of the unknowns', () => {
  const values = eigenvalues(
    sparse([
      [-1, 4e12],
      [-1e-12, -1],
    ]),
  )
  expect(values.map(({ re }) => re)).toEqual([expect.closeTo(-1, 12), expect.closeTo(-1, 12)])
  expect(Math.abs(values[0].im)).toBeCloseTo(2, 12)
})

it('outlines the spectrum of a large matrix', () => {
  const indices = Array.from({ length: 500 }, (_, i) => i)
  const laplacian = indices.map((i) => indices.map((j) => [-2, 1][Math.abs(i - j)] ?? 0))
  expect(Math.min(...outerEigenvalues(sparse(laplacian)).map(({ re }) => re))).toBeCloseTo(-4, 1)
})
