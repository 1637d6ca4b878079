import { describe, expect, test } from 'vitest'
import { MAX_EXPANDED_NODES, MAX_NESTING } from '../../../../src/solver/limits'
import { evaluate } from '../../../../src/solver/model/evaluate'
import { constant, postOrder, rewrite } from '../../../../src/solver/model/expression'
import { parseModel } from '../../../../src/solver/model/language/parse'

const REST = '\ny(0) = 1\nt in [0, 1]'
const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n')
const names = (list) => list.map(({ name }) => name)

/** The value at t = 2 where every unknown is 3 and every derivative 7. */
function valueOf(model, expr) {
  const parameters = []
  for (const { value } of model.parameters) parameters.push(evaluate(value, { parameters }))
  const known = rewrite((leaf) => (leaf.op === 'unknown' ? constant(leaf.order ? 7 : 3) : undefined))
  return evaluate(known(expr), { parameters, t: 2 })
}

describe('expressions', () => {
  test.each([
    ['-y^2', -9],
    ['2^-y', 1 / 8],
    ['2^3^2', 512],
    ['2**y', 8],
    ['t^2 y', 12],
    ['9/4 t', 4.5],
    ['12/t/y', 2],
    ['1 - t - y', -4],
    ['2y', 6],
    ['a (t + 1)^2', 45],
    ['a(t + 1)^2', 45],
    ['y(1 - y)', -6],
    ['y(t)^2', 9],
    ['a * -y', -15],
    ['2e-3', 0.002],
    ['2 e', 2 * Math.E],
    ['2e - 3', 2 * Math.E - 3],
    ['sin^2(t)', Math.sin(2) ** 2],
    ['sin(t)^2 y', Math.sin(2) ** 2 * 3],
    ['if(1 < t < 3, 1, 2) + if(1 < y < 3, 10, 20)', 21],
    ['if(t > 1 or t > 5 and t > 6, 1, 0)', 1],
    ['min(5, y, 4) + max(t, 1)', 5],
    ['[t + {y}] a', 25],
    ['d y', 33],
    ['f(t, y)^2', 1],
    ['f(y, f(y, t))', 2],
    ['N(t)', 5],
    ['y² − t⁻¹ · 4 × a', -1],
    ['√(y + 1)\u00a0π', 2 * Math.PI],
    ['β_s + α₁ + alpha1', 47],
    ['if(t ≤ 2 and y ≥ 3, 1, 0)', 1],
    ['constructor + toString', 3],
    ['(1 + # why )\n t) +\n\n y', 6],
  ])('%s', (expression, expected) => {
    const model = parseModel(`y' = ${expression}${REST}
      param a = 5\nparam d = 11\nparam beta_s = 13\nparam α1 = 17\nparam constructor = 1\nparam toString = 2
      let f(a, t) = a - t\nlet N = t + y`)
    expect(valueOf(model, model.unknowns[0].equation.right)).toBeCloseTo(expected, 13)
    expect(model.warnings).toEqual([])
  })
})

describe('derivatives', () => {
  test.each([
    ...["y'", 'y′', "y'(t)", 'dy/dt', 'd y/d t', 'dy(t)/dt', 'd/dt y', 'y_t'].map((form) => [
      form,
      'whole',
      1,
    ]),
    ...["y''", 'y″', 'd^2y/dt^2', 'd²y/dt²', 'y_tt'].map((form) => [form, 'whole', 2]),
    ...['D^alpha y', 'D^{α} y', 'D^alpha(y)', 'D_t^alpha y(t)', 'Dᵅy'].map((form) => [
      form,
      'fractional',
      0.4,
    ]),
    ['D^(2 alpha) y', 'fractional', 0.8],
    ['D^0.5y', 'fractional', 0.5],
  ])('%s', (form, kind, value) => {
    const model = parseModel(`param alpha = 0.4\n${form} = -y${REST}`)
    const order = model.unknowns[0].equation.left.order[kind]
    expect(kind === 'whole' ? order : valueOf(model, order)).toBe(value)
  })

  test.each('D e gamma E x d note source plot param sin x_t toString'.split(' '))(
    'of an unknown called %s',
    (u) => {
      const model = parseModel(`D^0.5 ${u} = -${u} (1 + ${u}) +\n ${u} + y\ny' = ${u}'\n${u}(0) = 1${REST}`)
      expect(names(model.unknowns)).toEqual([u, 'y'])
      expect(valueOf(model, model.unknowns[0].equation.right)).toBe(-6)
      expect(names(parseModel(`${u}' = 1\n${u}(0) = 1\nt in [0, 1]`).unknowns)).toEqual([u])
    },
  )

  test('dy/dt is a quotient where both are declared', () => {
    const model = parseModel(`param dy = 1\nparam dt = 4\ny' = dy/dt${REST}`)
    expect(valueOf(model, model.unknowns[0].equation.right)).toBe(0.25)
  })

  test.each([
    ["x' = y''\ny'' = 1", ['x', 'y']],
    ["D^0.5 x + y' = 1\nx' + D^0.5 y = 0", ['y', 'x']],
    ["x' + y' = 1\nx' = 2", ['y', 'x']],
    ["let v = y'\n-y = v\nx' = v", ['y', 'x']],
  ])('decide what an equation defines: %j', (equations, expected) => {
    const { unknowns } = parseModel(`x(0) = 0\n${equations}${REST}`)
    expect(names(unknowns)).toEqual(expected)
    unknowns.forEach(({ equation }, index) => {
      expect(
        postOrder([equation.left, equation.right]).some((node) => node.order && node.index === index),
      ).toBe(true)
    })
  })
})

describe('statements', () => {
  const LINES = [
    "title Case #2 (it's open # a comment",
    'source https://example.org/a#b',
    'param b = 2 a in [0, top]',
    'param a = 0.75',
    'let top = 4 a',
    'let energy = y^2',
    'D^b y = -y',
    "y'(a) = 5",
    'y(a) = b',
    't in [a, top]',
    'exact y = a t',
    'operator caputo wrt t^2',
    'normalization abc = 1 + alpha a',
    'method two-step-2 with variant = published,\n tol = 1e-10, dt = 1/100',
    'plot y, energy',
  ]

  test.each([
    ['as written', LINES.join('\n')],
    ['reversed', LINES.toReversed().join('\n')],
    ['with CR', LINES.join('\r')],
    ['with a mark and CRLF', '\uFEFF' + LINES.join('\r\n')],
  ])('%s', (_, text) => {
    const model = parseModel(text)
    const value = (expr) => valueOf(model, expr)
    expect(model).toMatchObject({
      title: "Case #2 (it's open",
      sources: ['https://example.org/a#b'],
      method: { id: 'two-step-2', settings: { variant: 'published', tol: 1e-10, dt: 0.01 } },
      plot: ['y', 'energy'],
    })
    expect(names(model.parameters)).toEqual(['a', 'b'])
    expect(names(model.quantities)).toEqual(['energy'])
    expect(model.parameters[1].range.map(value)).toEqual([0, 3])
    expect(model.unknowns[0].initial.map((initial) => value(initial.value))).toEqual([1.5, 5])
    const { time, clock, unknowns, normalization } = model
    const rest = [time.start, time.end, clock.value, unknowns[0].exact, normalization.abc(constant(4))]
    expect(rest.map(value)).toEqual([0.75, 3, 4, 1.5, 4])
  })
})

test('free text holds no control characters', () => {
  expect(parseModel(`title A\u00a0b\u001bc\0\ny' = 1${REST}`).title).toBe('A b c')
})

describe('large models', () => {
  const sizeOf = (text) => postOrder([parseModel(text + REST).unknowns[0].equation.right]).length

  test('a long sum is one node', () => {
    expect(sizeOf(`y' = y${' + y'.repeat(20_000)}`)).toBe(2)
  })

  test('a let is shared, in whatever order it is defined', () => {
    expect(
      sizeOf(`y' = a0\n${lines(10_000, (k) => `let a${k} = a${k + 1} a${k + 1}`)}\nlet a10000 = y`),
    ).toBe(10_001)
  })

  test('a call is shared', () => {
    const chain = lines(5000, (k) => `let f${k + 1}(s) = f${k}(s) + f${k}(s)`)
    expect(sizeOf(`y' = f5000(y)\nlet f0(s) = s\n${chain}`)).toBe(5001)
  })

  test('a thousand equations', () => {
    const text = lines(1000, (k) => `D^0.5 u${k} = u${(k + 1) % 1000}\nu${k}(0) = 1`)
    expect(parseModel(`${text}\nt in [0, 1]`).unknowns[998].equation.right.index).toBe(999)
  })

  test('nesting has a limit', () => {
    const nested = (depth) => `y' = ${'sin('.repeat(depth)}y${')'.repeat(depth)}`
    expect(sizeOf(nested(MAX_NESTING))).toBe(MAX_NESTING + 1)
    for (const text of [nested(MAX_NESTING + 1), `y' = ${'-'.repeat(9999)}y`, `y' = y${'^y'.repeat(9999)}`]) {
      expect(() => sizeOf(text)).toThrow(`more than ${MAX_NESTING} deep`)
    }
  })

  test('expansion has a limit', () => {
    const chain = lines(60, (k) => `let f${k + 1}(s) = f${k}(f${k}(s))`)
    expect(() => sizeOf(`y' = f60(y)\nlet f0(s) = s + 1\n${chain}`)).toThrow(
      `more than ${MAX_EXPANDED_NODES}`,
    )
  })
})
