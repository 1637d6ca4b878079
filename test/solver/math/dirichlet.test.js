import { expect, it } from 'vitest'
import { dirichletBeta, dirichletEta } from '../../../src/solver/math/dirichlet'

it.each([
  [1, Math.LN2, Math.PI / 4],
  [0, 1 / 2, 1 / 2],
  [-1, 1 / 4, 0],
  [-2, 0, -1 / 2],
])('has the closed forms of η and β at %d', (s, eta, beta) => {
  expect(dirichletEta(s)).toBeCloseTo(eta, 8)
  expect(dirichletBeta(s)).toBeCloseTo(beta, 8)
})
