import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { substitution } from '../../../../src/solver/model/algebra'
import { bind } from '../../../../src/solver/model/bind'
import { systemOrder } from '../../../../src/solver/model/bind-counts'
import { outline, setAxis, setInitial, setSpan } from '../../../../src/solver/model/edit'
import { evaluate } from '../../../../src/solver/model/evaluate'
import { constant } from '../../../../src/solver/model/expression'
import { checkModel, parseModel } from '../../../../src/solver/model/language/parse'
import { declaredNames, highlight } from '../../../../src/solver/model/language/vocabulary'
import { modelToLatex } from '../../../../src/solver/model/latex'

/** Statements parted by semicolons, with unit spans for x and t. */
const model = (lines) => `${lines}; x in [0, 1]; t in [0, 1]`.replaceAll('; ', '\n')
const bound = (lines, set) => bind(parseModel(model(lines)), { set })
const START = 'u(x, 0) = 0'
const HEAT = `u_t = u_xx; ${START}`
const PLATE = 'u_t = u_xx + u_yy; u(x, y, 0) = 0; y in [0, 2]'
const WAVES = `u_t = v_x; v_t = u_x; ${START}; v(x, 0) = 0`

/** At x = 0.5, y = 0.25 and t = 2, where u, u_x, u_xx … are 2, 3, 5 … and each y multiplies by 10. */
const valueOf = (expr) =>
  evaluate(
    substitution(({ op, space: [nx, ny] = [0, 0] }) =>
      op === 'unknown' ? constant([2, 3, 5, 7, 11][nx] * 10 ** ny) : undefined,
    )(expr),
    { x: 0.5, y: 0.25, t: 2 },
  )
const conditionsOf = ({ unknowns: [{ boundaries }] }) =>
  boundaries.map(({ axis, side, derivative, value }) => [axis, side, derivative, valueOf(value)])

test.each([
  ['u_t = u_x + u_xxxx', 14],
  ['u_t(x, y, t) = u(x, y, t) u_xx(x, y, t)', 10],
  ['∂u/∂t = d ∂²u/∂x²', 20],
  ['∂u(x, y, t)/∂t = ∂²u/∂x∂y + u_yx', 60],
  ['du/dt = du/dx + ∂/∂y u', 23],
  ['D^0.5 u = dx((1 + x) u_x)', 3 + 1.5 * 5],
  ['u_t = dxx(u^3)', 6 * 2 * 9 + 3 * 4 * 5],
  ['u_t = ∂/∂x (u dy(y u))', 3 * (2 + 0.25 * 20) + 2 * (3 + 0.25 * 30)],
  ['u_t + u u_x = dyy(if(t < 1, 0, u))', 194],
  ['u_xx = 2 u_t', 2.5],
])('the rate of %s', (equation, rate) => {
  const { unknowns } = bound(`param d = 4; ${equation}; u(x, y, 0) = 0; y in [0, 1]; periodic x, y`)
  expect(valueOf(unknowns[0].rate)).toBe(rate)
})

test('x and y are free without a span', () => {
  expect(bound('y_t = y_xx; y(x, 0) = 0; y(boundary) = 0').unknowns[0].name).toBe('y')
  const { axes, unknowns } = parseModel("x' = v_x\nv_x' = -x\nx(0) = 1\nv_x(0) = 0\nt in [0, 1]")
  expect([axes, unknowns.map(({ name }) => name)]).toEqual([[], ['x', 'v_x']])
})

test('initial values are functions of space, at the start', () => {
  const { unknowns } = bound('u_tt = u_xx; u(x, 0) = x + t; u_t(x, 0) = x^2; periodic x')
  expect(unknowns[0].initial.map(valueOf)).toEqual([0.5, 0.25])
})

test('conditions are solved for their highest derivative', () => {
  const robin = `param L = 1; param k = 2; ${HEAT}; u(0, t) = t + x; k u_x(L, t) + t u(L, t) = 10`
  expect(conditionsOf(bound(robin)).flat()).toEqual([0, 0, 0, 2, 0, 1, 1, 3])
  expect(conditionsOf(bound(robin, { k: 0 }))[1]).toEqual([0, 1, 0, 5])
  const plate = bound(`${PLATE}; periodic x; u(x, 0, t) = x; u_y(x, 2, t) = y`)
  expect(conditionsOf(plate).flat()).toEqual([1, 0, 0, 0.5, 1, 1, 1, 2])
  expect(conditionsOf(bound(`${PLATE}; u(boundary) = x + y`)).map((row) => row[3])).toEqual([
    0.25, 1.25, 0.5, 2.5,
  ])
})

test.each([
  `${WAVES}; u(boundary) = 0`,
  `${WAVES}; u(0, t) = 0; v(1, t) = 0`,
  `u_t = v; v_t = u_xx; ${START}; v(x, 0) = 0; u(boundary) = 0`,
  `u_t = u_xx - dx(u v_x); v_t = -u v; ${START}; v(x, 0) = 0; u(boundary) = 0`,
  `u_t = -u_xxxx; ${START}; u(boundary) = 0; u_xx(0, t) = 0; u_xxx(1, t) = 0`,
  `u_t = -u_xxx; ${START}; u(boundary) = 0; u_x(1, t) = 0`,
  `let q = -2 u_x; ${HEAT}; q(0, t) = 0; u_x(1, t) = -u(1, t)^4`,
  `${HEAT}; u(boundary) = 0; phase caputo until 0.5; phase abc until 1`,
  'u_t = -u; u(x, 0) = x',
  'u_t = u_xx; u(x, 0) = 1e9 sin(pi x); u(boundary) = 0',
])('sound: %s', (lines) => {
  expect(checkModel(model(lines)).mistakes).toEqual([])
  expect(bound(lines).warnings).toEqual([])
})

test.each([
  [`${HEAT}; u(0, t) = 0`, 1, 'add "u(1, t) = …"'],
  [`u_t = u_x; ${START}`, 1, 'add "u(1, t) = …", or "periodic x"'],
  [`${PLATE}; periodic x; u(x, 0, t) = 0`, 1, 'add "u(x, 2, t) = …"'],
  [`u_t = u_x; ${START}; u(0, t) = 0; u(1, t) = 0`, 3, 'takes 1 boundary condition'],
  [`u_t = -u; ${START}; u(0, t) = 0`, 3, 'takes no boundary conditions'],
  [`${HEAT}; u(0, t) = 0; u_x(0, t) = 0`, 4, 'move one to x = 1'],
  [`${HEAT}; u(0, t) = 0; u_xx(1, t) = 0`, 4, 'only lower ones'],
  [`${HEAT}; u(boundary) = 0; u(1, t) = 1`, 4, 'already given on line 3'],
  [`${HEAT}; u(0, t) = 0; u(0.5, t) = 0`, 4, 'the ends are 0 and 1'],
  [`${HEAT}; periodic x; u(0, t) = 0`, 4, 'x is periodic'],
  [`${HEAT}; u(0, t) = u(1, t)`, 3, 'write "periodic x"'],
  [`${HEAT}; u(0, t) = 0; u_x(1, t)^2 = 1`, 4, 'linear in u_x(1, t)'],
  [`${HEAT}; u(0, t) = 0; u_t(1, t) = 1`, 4, 'derivative in time'],
  [`${HEAT}; u(0, t) = 0; u(1, t - 1) = 1`, 4, 'at every t'],
  [`${HEAT}; u(0, t) = 0; u(t, 1) = 1`, 4, '(x, t), in this order'],
  [`${HEAT}; u(0, t) = 0; u_x = 1`, 4, 'names its place'],
  [`${PLATE}; periodic x; u(x, 0, t) = 0; u_x(x, 2, t) = 0`, 6, 'in y only'],
  [`${WAVES}; u(0, t) = 0`, 2, 'the system needs 2'],
  [`${WAVES}; u(boundary) = 0; v(0, t) = 0`, 6, 'remove one'],
  [`u_t = u_xxxxx; ${START}`, 1, 'up to the fourth'],
  [`u_t = u_xt; ${START}`, 1, 'both in time and in space'],
  [`u_t = dx(u_t); ${START}`, 1, 'both in time and in space'],
  [`u_t = D^0.5 u_xx; ${START}`, 1, 'both in time and in space'],
  [`u_t = dx(if(x < 0.5, 1, 2) u_x); ${START}`, 1, 'tanh'],
  [`u_t = dxx(abs(u)); ${START}`, 1, 'tanh'],
  [`u_t = u_yy; ${START}`, 1, 'add "y in [0, 1]"'],
  [`u_t = u(x - 1, t); ${START}`, 1, 'another place'],
  [`${HEAT}; noise u = 1`, 3, 'cannot have noise'],
  ['u_t = u_xx; u(0) = 1', 2, 'did you mean "(x, 0)"'],
  ['u_t = u_xx; u(boundary) = 0', 1, 'add "u(x, 0) = …"'],
  [`u_tt = u_xx; ${START}; periodic x`, 1, 'add "u_t(x, 0) = …"'],
  [`param k = x; ${HEAT}`, 1, 'not x'],
])('mistake: %s', (lines, line, message) => {
  expect(checkModel(model(lines)).mistakes).toMatchObject([
    { line, message: expect.stringContaining(message) },
  ])
})

test('a model that lacks its span of x is told so', () => {
  const { mistakes } = checkModel('u_t = u_xx\nu(x, 0) = 0\nu(0, t) = 0\nt in [0, 1]')
  expect(mistakes.map(({ message }) => message.includes('"x in [0, 1]"'))).toEqual([true, true, true])
})

test.each([
  ['u_t = u_xx; u(x, 0) = 3 x; u(boundary) = 0', /u\(1, t\) = 0, but the initial value gives 3 /],
  [
    'u_t = u_xx; u(x, 0) = x^2; u(0, t) = 0; u_x(1, t) = 1',
    /u_x\(1, t\) = 1, but the initial value gives 2 /,
  ],
  [`${PLATE}; periodic x; u(x, 0, t) = 0; u(x, 2, t) = x`, /= 1 at x = 1, but the initial value gives 0 /],
  ['u_t = u_xx; u(x, 0) = x; periodic x', /0 at x = 0 and 1 at x = 1/],
  [`u_t = 2 u_x; ${START}; u(0, t) = 0`, /x = 0, where the flow leaves.*Move one to x = 1/],
  ['u_t = -u u_x; u(x, 0) = 1; u(1, t) = 1', /x = 1, where the flow leaves/],
  [`u_t = (x - 0.5) u_x; ${START}; u(0, t) = 0`, /enters at x = 1/],
  [`param nu = 0; u_t = nu u_xx - u_x; ${START}; u(boundary) = 0`, /u\(1, t\) is not used/],
])('warning: %s', (lines, message) => {
  expect(bound(lines).warnings).toEqual([expect.stringMatching(message)])
})

test('the order of a system is the best pairing of equations with unknowns', () => {
  const best = ([row, ...rest], free) =>
    row
      ? Math.max(
          ...free.map(
            (j) =>
              (row.get(j) ?? -99) +
              best(
                rest,
                free.filter((k) => k !== j),
              ),
          ),
        )
      : 0
  const entries = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 5 })
  fc.assert(
    fc.property(fc.array(entries, { minLength: 5, maxLength: 5 }), (rows) => {
      const orders = rows.map((row, i) => new Map([[i, 0], ...row]))
      expect(systemOrder(orders)).toBe(best(orders, [0, 1, 2, 3, 4]))
    }),
    { seed: 1, numRuns: 300 },
  )
})

describe('in the editor', () => {
  const text = model('u_tt = dx(u u_x); u(x, 0) = x; u_t(x, 0) = 0; u(0, t) = 0; u_x(1, t) = 1')

  test('typesetting', () => {
    expect(modelToLatex(text).map(({ latex }) => latex)).toEqual([
      expect.stringMatching(
        /^\\frac\{\\partial\^\{2\} u\}\{\\partial t\^\{2\}\} = \\frac\{\\partial \}\{\\partial x\}/,
      ),
      'u(x, 0) = x',
      'u_{t}(x, 0) = 0',
      'u(0, t) = 0',
      'u_{x}(1, t) = 1',
      'x \\in \\left[0, 1\\right]',
      't \\in \\left[0, 1\\right]',
    ])
  })

  test('colours and completions', () => {
    const kinds = Object.fromEntries(
      highlight(text).map(({ from, to, kind }) => [text.slice(from, to), kind]),
    )
    expect(kinds).toMatchObject({ u_x: 'derivative', dx: 'function', u: 'unknown' })
    expect(declaredNames(text).map(({ name }) => name)).toContain('u_xx')
  })

  test('the form moves conditions with their ends', () => {
    expect(outline(text).initial.map(({ label }) => label)).toEqual(['u(x, 0)', 'u_t(x, 0)'])
    const changed = setInitial(setSpan(setAxis(text, 'x', '1', 'pi'), '2', '3'), 'u_t(x, 2)', 'x^2')
    expect(changed.replaceAll('\n', '; ')).toBe(
      'u_tt = dx(u u_x); u(x, 2) = x; u_t(x, 2) = x^2; u(1, t) = 0; u_x(pi, t) = 1; x in [1, pi]; t in [2, 3]',
    )
  })
})
