import { expect, test } from 'vitest'
import { formatMistake, InputError } from '../../../../src/solver/errors'
import { checkModel, parseModel } from '../../../../src/solver/model/language/parse'

const REST = '\ny(0) = 1\nt in [0, 1]\nparam lambda = 2\nparam x = 3'
const EQUATION = "\ny' = -y" + REST

test.each([
  ["y' = -lamda y" + REST, '1:7 unknown name "lamda"; did you mean "lambda"?'],
  ["y' = xy" + REST, '1:6 unknown name "xy"; did you mean "x y"?'],
  ["y' = 2πt" + REST, 'did you mean "pi t"?'],
  ["y' = sint" + REST, 'did you mean "sin(t)"?'],
  ["y' = sqr(y)" + REST, 'unknown function "sqr"; did you mean "sqrt"?'],
  ["y' = sin 2t" + REST, 'did you mean "sin(2t)"?'],
  ["prey' = -prey\npray(0) = 1\nt in [0, 1]", '2:1 "pray" has no equation; did you mean "prey"?'],
  ["parm k = 1\ny' = k" + REST, '1:1 unknown statement "parm"; did you mean "param"?'],
  ["k = 1\ny' = k" + REST, 'did you mean "param k"?'],
  ["f(s) = s^2\ny' = f(y)" + REST, 'did you mean "let f"?'],
  ['operator Caputo' + EQUATION, 'did you mean "caputo"?'],
  ['operator caputo-fabrizio\nD^0.5 y = t' + REST, 'did you mean "cf"?'],
  ["y' = if(t = 1, 0, 1)" + REST, 'did you mean "=="?'],
  ["y' = (1 + y]" + REST, 'did you mean ")"?'],
  ["y' = y)" + REST, 'closes no bracket'],
])('offers a fix in %j', (text, message) => {
  const { mistakes } = checkModel(text)
  expect(mistakes.map(formatMistake)).toEqual([expect.stringContaining(message)])
  const [{ from, to, replacement }] = mistakes
  expect(checkModel(text.slice(0, from) + replacement + text.slice(to)).mistakes).toEqual([])
})

test.each([
  ['', '1:1 the model has no equation'],
  ["y' = (1 + y" + REST, '1:6 this "(" is never closed'],
  ["y' = y +" + REST, '1:8 expected a value after "+"'],
  ["y' = y\n + 1" + REST, '2:2 a line cannot begin with "+"'],
  ["y' = y(t - 1)" + REST, 'delays are not supported'],
  ["y' = y(0)" + REST, 'cannot be used in an expression'],
  ["y' = |y|" + REST, 'write abs(x)'],
  ["y' = 0,5 y" + REST, 'decimal point'],
  ["y' = 1 000" + REST, 'is not a number'],
  ["y' = 1e999" + REST, 'too large'],
  ["y' = ml(y)" + REST, 'write it as ml(a, z) or ml(a, b, z)'],
  ["y' = x'" + REST, 'only an unknown has derivatives'],
  ["param delta = 1\ny' = delta/dt" + REST, 'unknown name "dt"'],
  ["y' = z'" + REST, '"z" is not an unknown'],
  ['D y = 1' + REST, '"D" needs an order'],
  ['D^1/2 y = 1' + REST, 'D^(1/2) y'],
  ['D^2x y = 1' + REST, 'put a longer order in brackets'],
  ['D^t y = 1' + REST, 'an order may use only numbers and parameters, not t'],
  ['D^beta y = 1' + REST, '1:3 unknown name "beta"'],
  ['y = 1' + REST, 'holds no derivative'],
  ["y' = 1\nt in [2, 3]", '1:1 "y" has no initial value; add "y(2) = …"'],
  ["y' = 1\ny(0) = 1", 'no time span'],
  ["y' = 1\ny(0 = 1\nt in [0, 1]", '2:2 this "(" is never closed'],
  ["y' = 1\ny(0) = 1\nt in [0 1", 'expected ","'],
  ["y' = 1\ny(0) = 1\nt = [0, 1]", 'write the span as'],
  ["y' = 2" + EQUATION, '2:1 "y" already has an equation, on line 1'],
  ['y(0) = 2' + EQUATION, 'already has an initial value, on line 1'],
  ['z(0) = 2' + EQUATION, '"z" has no equation'],
  ['t in [0, 2]' + EQUATION, 'the span is already given on line 1'],
  ['let x = 1' + EQUATION, '"x" is already defined on line 1'],
  ['param t = 1' + EQUATION, 'reserved'],
  ['param y = 1' + EQUATION, '"y" is a parameter'],
  ['param a = b\nlet b = 2 a' + EQUATION, '2:11 "a" is defined in terms of itself: a → b → a'],
  ['let f(s) = f(s)' + EQUATION, 'f → f'],
  ['let n = 2 y\nparam a = n' + EQUATION, 'not "n", which depends on the unknowns'],
  ["param a = 1, b = 2\ny' = a b" + REST, 'own line'],
  ["param a = (\ny' = a" + REST, '1:11 expected a value'],
  ['exact y = y' + EQUATION, 'not the unknown "y"'],
  ['exact z = t' + EQUATION, '"z" is not an unknown'],
  ['plot y, x' + EQUATION, 'neither an unknown'],
  ['operator cf wrt t' + EQUATION, 'caputo only'],
])('reports one error in %j', (text, message) => {
  const { model, mistakes } = checkModel(text)
  expect(model).toBeUndefined()
  expect(mistakes.filter(({ severity }) => severity === 'error').map(formatMistake)).toEqual([
    expect.stringContaining(message),
  ])
})

test.each([
  ["y' = 1/2y", 'write /(2 y)'],
  ["y' = e^-2t", 'e^(-2 t)'],
  ["y' = x(t)", 'not a function'],
  ["let f = sin(t)\ny' = f(t - 1)", 'not a function'],
  ["param D = 1\ny' + D^1 y = 0", 'a derivative of y'],
  ["y' = y(t/2)", 'read as the product'],
  ["param gamma = 1\ny' = gamma(x + 1)", 'the Gamma function is "Gamma"'],
  ["param D = 1\ny' = D^2 y", 'a power of D'],
])('warns of %j', (text, message) => {
  const { model, mistakes } = checkModel(text + REST)
  expect(mistakes).toMatchObject([{ severity: 'warning', message: expect.stringContaining(message) }])
  expect(model.warnings).toEqual(mistakes)
})

test('reports all mistakes at once, in order', () => {
  const text = "\uFEFFx' = (1 + y\r\ny' = foo + bar\r\nx(0) = 1"
  const { mistakes } = checkModel(text)
  expect(mistakes.map(({ line, column, from, to }) => `${line}:${column} ${text.slice(from, to)}`)).toEqual([
    '1:6 (',
    "2:1 y'",
    "2:1 y'",
    '2:6 foo',
    '2:12 bar',
  ])
  expect(() => parseModel(text)).toThrow(InputError)
})

test('only checkModel looks at parameter values', () => {
  const text = 'param a = 1.5\nD^a y = -y' + REST
  expect(parseModel(text).unknowns).toHaveLength(1)
  expect(checkModel(text).mistakes).toMatchObject([{ message: expect.stringContaining("y'(0)") }])
  expect(checkModel(text, { set: { a: 0.5 } }).mistakes).toEqual([])
})
