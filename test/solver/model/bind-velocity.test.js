import { expect, test } from 'vitest'
import { checkModel, parseModel } from '../../../src/solver/model/language/parse'
import { solve } from '../../../src/solver/solve'

// A damped beam whose ends move: u = e^−t (1 + sin x) and v = −u.
const BEAM = `u_t = v
v_t = v_xx - u_xxxx + exp(-t) (1 + sin(x))
u(x, 0) = 1 + sin(x)
v(x, 0) = -1 - sin(x)
x in [0, pi]
t in [0, 1]
u(boundary) = exp(-t)
`
const HINGED = `${BEAM}u_xx(0, t) = 0\nu_xx(pi, t) = 0\n`
const messages = (text) => checkModel(text).mistakes.map(({ message }) => message)

test.each([
  ['hinged', HINGED],
  ['clamped', `${BEAM}u_x(0, t) = exp(-t)\nu_x(pi, t) = -exp(-t)`],
  ['with the velocity repeated', `${HINGED}v(boundary) = -exp(-t)`],
])('four conditions on u determine a damped beam, %s', (_, text) => {
  const { series } = solve(parseModel(text), { at: [1], atX: [0, 1], tol: 1e-5, audit: false })
  expect(series[0].values[1]).toBeCloseTo((1 + Math.sin(1)) / Math.E, 4)
  expect(series[1].values[0]).toBeCloseTo(-1 / Math.E, 9)
})

test('conditions on the velocity cannot stand in for missing ones, nor contradict the others', () => {
  expect(messages(`${BEAM}v(boundary) = -exp(-t)`)).toEqual([expect.stringMatching(/needs 4 .* and has 2/)])
  expect(messages(`${HINGED}v(0, t) = 0`)).toEqual([
    expect.stringMatching(/line 7, and this one contradicts/),
  ])
})
