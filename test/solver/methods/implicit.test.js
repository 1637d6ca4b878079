import { describe, expect, it } from 'vitest'
import { ImplicitSolver } from '../../../src/solver/methods/implicit'
import { bind } from '../../../src/solver/model/bind'
import { parseModel } from '../../../src/solver/model/language/parse'
import { compileProblem } from '../../../src/solver/model/problem'

/** Solves y = known + gain · rate at one time after another, and counts the Jacobians. */
function solverFor(rate) {
  const problem = compileProblem(bind(parseModel(`y' = ${rate}\ny(0) = 0\nt in [0, 2]`)), 'direct')
  const { evaluate } = problem.jacobian
  const counts = { jacobians: 0 }
  problem.jacobian.evaluate = (...args) => (counts.jacobians++, evaluate(...args))
  const solver = new ImplicitSolver(problem)
  function root(t, known, gain, guess) {
    const y = Float64Array.of(guess)
    return solver.solve(t, Float64Array.of(known), Float64Array.of(gain), y) ? y[0] : undefined
  }
  return { root, counts }
}

const rootOfSquare = (known, gain) => (2 * known) / (1 + Math.sqrt(1 + 4 * gain * known))

describe('the implicit solver', () => {
  it('keeps its matrix over many small steps, at full accuracy', () => {
    const { root, counts } = solverFor('-y^2')
    for (let n = 0, y = 1; n < 1000; n++) {
      y = root(0, 1 + n / 1000, 0.01, y)
      expect(Math.abs(y - rootOfSquare(1 + n / 1000, 0.01))).toBeLessThan(1e-15)
    }
    expect(counts.jacobians).toBeLessThan(100)
  })

  it('renews its matrix when the gain changes', () => {
    const { root } = solverFor('-3 y')
    for (const gain of [1, 1, 0.1, 5]) expect(root(0, 1, gain, 0)).toBeCloseTo(1 / (1 + 3 * gain), 15)
  })

  it('is not misled by the matrix of a stiffness that has passed', () => {
    const { root } = solverFor('-1e16 (t < 1) y - y^2')
    expect(root(0, 1, 1, 1)).toBeCloseTo(0, 15)
    expect(root(2, 2, 1, 0.5)).toBeCloseTo(1, 14)
  })

  it('keeps the digits of a tiny state', () => {
    const { root } = solverFor('-1e20 y^2')
    for (const known of [1, 1.1, 2]) {
      expect(1e20 * root(0, known * 1e-20, 1, 1e-20)).toBeCloseTo(rootOfSquare(known, 1), 13)
    }
  })

  it.each([1e-40, 1e-20, 1e-12])('does not take %d for a root because sqrt is steep there', (guess) => {
    const y = solverFor('sqrt(y)').root(0, 0.01, 0.1, guess)
    expect([undefined, expect.closeTo((0.05 + Math.sqrt(0.0125)) ** 2, 14)]).toContainEqual(y)
  })

  it('reports an equation with no root', () => {
    expect(solverFor('exp(y)').root(0, 0, 0.5, 0)).toBeUndefined()
  })
})
