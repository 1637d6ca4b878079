import { expect, it } from 'vitest'
import { solveTridiagonal } from '../../../src/solver/math/tridiagonal'

it.each([1, 2, 50])('solves a tridiagonal system of size %d', (size) => {
  const vector = (entry) => Float64Array.from({ length: size }, (_, i) => entry(i))
  const [lower, upper, truth] = [vector(Math.sin), vector(Math.cos), vector((i) => 1 / (1 + i))]
  const diagonal = vector((i) => 2 + (i % 3))
  const x = vector(
    (i) => lower[i] * (truth[i - 1] ?? 0) + diagonal[i] * truth[i] + upper[i] * (truth[i + 1] ?? 0),
  )
  solveTridiagonal({ lower, diagonal, upper }, x)
  x.forEach((value, i) => expect(value).toBeCloseTo(truth[i], 14))
})
