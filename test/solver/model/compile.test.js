import { describe, expect, test } from 'vitest'
import { bind } from '../../../src/solver/model/bind'
import { checkModel, parseModel } from '../../../src/solver/model/language/parse'
import { compileProblem } from '../../../src/solver/model/problem'
import { finalValue, run } from '../../support/solve'

const lines = (text) => text.replaceAll(';', '\n')
const compile = (text) => compileProblem(bind(parseModel(lines(text))), 'chain')

const FUNCTIONS =
  'sin cos tan asin acos atan sinh cosh tanh sech exp log log10 sqrt abs erf erfc Gamma'.split(' ')

test.each([
  ...FUNCTIONS.map((name) => `${name}(u v)`),
  ...[
    'u^v',
    'u / v',
    'atan2(u, v)',
    'mod(3 v, u)',
    'min(u, v)',
    'max(u^2, v)',
    'ml(0.6, 1.2, -u v)',
    'ml(u, -v)',
  ],
  'if(u < v, u^3, sqrt(-v))',
])('the Jacobian of %s agrees with differences', (formula) => {
  const { rhs, jacobian } = compile(`u' = ${formula}; v' = 0; u(0) = 1; v(0) = 1; t in [0, 1]`)
  const state = Float64Array.of(0.4, 0.7)
  const entries = new Float64Array(2)
  jacobian.evaluate(0, state, entries)
  const rate = (k, shift) => {
    const out = new Float64Array(2)
    rhs(0, state.with(k, state[k] + shift), out)
    return out[0]
  }
  for (const k of [0, 1]) expect(entries[k]).toBeCloseTo((rate(k, 1e-6) - rate(k, -1e-6)) / 2e-6, 6)
})

describe('large models', () => {
  test('a sum of 5000 terms', () => {
    const terms = Array.from({ length: 5000 }, (_, k) => `${k + 1} y`)
    const solution = run(`y' = -(${terms.join(' + ')}) / 12502500; y(0) = 1; t in [0, 1]`)
    expect(finalValue(solution, 'y')).toBeCloseTo(Math.exp(-1), 8)
  })

  test('2000 lets that each use the last one twice', () => {
    const lets = Array.from({ length: 2000 }, (_, k) => `let a${k + 1} = (a${k} + a${k}) / 2`)
    const solution = run(`let a0 = y; ${lets.join(';')}; y' = -a2000; y(0) = 1; t in [0, 1]`)
    expect(finalValue(solution, 'y')).toBeCloseTo(Math.exp(-1), 8)
  })
})

test.each([
  ['D^1.5 y = -y; y(0) = 1; t in [0, 1]', /needs 2 initial values; add "y'\(0\) = …"/],
  ['D^0 y = -y; y(0) = 1; t in [0, 1]', /order of y is 0/],
  ["operator abc; D^1.5 y = -y; y(0) = 1; y'(0) = 0; t in [0, 1]", /abc takes orders up to 1/],
  ["y' = -y; y(0) = 1; t in [1, 2]", /span starts at 1; write y\(1\)/],
  ["y' = -y; y(0) = 1; t in [0, 0]", /end after it starts/],
  ["y' + sign(y') = y; y(0) = 1; t in [0, 1]", /must be linear in the highest derivative/],
  ["param a = 0; a y' = y; y(0) = 1; t in [0, 1]", /no derivative of y/],
  ["param a = 1/0; y' = a; y(0) = 1; t in [0, 1]", /a is Infinity/],
  ["let f(t) = y(t); y' = f(t - 1); y(0) = 1; t in [0, 1]", /delays are not supported/],
])('%s is a mistake', (text, message) => {
  expect(checkModel(lines(text)).mistakes[0].message).toMatch(message)
})

test('a clock that does not increase is refused', () => {
  expect(() => run('operator caputo wrt sin(t); D^0.5 y = -y; y(0) = 1; t in [0, 3]')).toThrow(
    /does not increase near t = 1\.5/,
  )
})
