import fc from 'fast-check'
import katex from 'katex'
import { expect, test } from 'vitest'
import { outline } from '../../../../src/solver/model/edit'
import { checkModel } from '../../../../src/solver/model/language/parse'
import { highlight } from '../../../../src/solver/model/language/vocabulary'
import { modelToLatex } from '../../../../src/solver/model/latex'

const MODEL = `title T
param a = 0.5 in [0, 1]
let f(s) = s^2 / 2e-3
D^a y = -f(y) + if(t < 1, x', ml(a, t))
d^2x/dt^2 = √y
y(0) = 1
x(0) = 0
x'(0) = a
t in [0, 1]
exact y = sin^2(t)
operator caputo wrt t
normalization abc = alpha
method m with k = 1
plot x, y`

const FIELD = `param L = 2
let q = -dx((1 + x) u^2)
D^0.5 u = ∂²u/∂y² - dx(q) + v_x
∂v/∂t = u_xy + u(x, y, t)
u(x, y, 0) = sin(x y)
v(x, y, 0) = 0
u(0, y, t) = t
u_x(L, y, t) + u(L, y, t) = y
periodic y
x in [0, L]
y in [0, 1]
t in [0, 1]
exact u(x, y, t) = x`

const piece = fc.oneof(
  fc.constantFrom(
    ...`${MODEL}\n${FIELD}`.split(/\b|(?=\W)/),
    'boundary',
    '',
    '_',
    '_t',
    '²',
    '#',
    '\\',
    '{',
    '}',
    '\r',
    'é',
    '$',
    '%',
  ),
  fc.string({ unit: 'binary', maxLength: 2 }),
)
const damaged = (model: string) =>
  fc
    .array(fc.tuple(fc.nat(model.length), fc.nat(3), piece), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), model),
    )
const soup = fc.array(piece, { maxLength: 25 }).map((pieces) => pieces.join(''))

test('any text gives a model or located mistakes, and can be shown', () => {
  fc.assert(
    fc.property(fc.oneof(damaged(MODEL), damaged(FIELD), soup), (text) => {
      const { model, mistakes } = checkModel(text)
      expect(model !== undefined || mistakes.length > 0).toBe(true)
      expect(mistakes.filter(({ from, to }) => !(0 <= from && from <= to && to <= text.length))).toEqual([])
      const ranges = highlight(text)
      expect(ranges.filter(({ from, to }, k) => from >= to || from < (ranges[k - 1]?.to ?? 0))).toEqual([])
      outline(text)
      for (const { latex } of modelToLatex(text)) katex.__parse(latex, { strict: 'ignore' })
    }),
    { seed: 1, numRuns: 1000 },
  )
})
