import katex from 'katex'
import { expect, test } from 'vitest'
import { formatMistake } from '../../../../src/solver/errors'
import { evaluator } from '../../../../src/solver/model/evaluate'
import { checkModel, parseModel } from '../../../../src/solver/model/language/parse'
import { highlight } from '../../../../src/solver/model/language/vocabulary'
import { modelToLatex } from '../../../../src/solver/model/latex'

const BASE = `
param alpha = 0.5
param sigma = 3
D^alpha x = 1
D^alpha y = -y
x(0) = 1
y(0) = 1
t in [0, 6]`

const PIECEWISE = `phase classical until 2 alpha
phase abc noise until 2 sigma with alpha = alpha / 2, sigma = 7
noise y = x + sigma
infected y, x
show slope-field
show orders 0.7, 4/5${BASE}`

test('reads noise, phases, the infected and what to show', () => {
  const { phases, unknowns, infected, show, warnings } = parseModel(PIECEWISE)
  const evaluate = evaluator({ parameters: [0.5, 3] })
  expect(
    phases.map(({ operator, hasNoise, until, overrides }) => [
      operator,
      hasNoise,
      evaluate(until),
      overrides.map(({ parameter, value }) => [parameter, evaluate(value)]).flat(),
    ]),
  ).toEqual([
    ['classical', false, 1, []],
    ['abc', true, 6, [0, 0.25, 1, 7]],
  ])
  expect(unknowns.map(({ noise }) => noise?.value)).toEqual([
    undefined,
    {
      op: 'add',
      args: [
        { op: 'unknown', index: 0 },
        { op: 'parameter', index: 1 },
      ],
    },
  ])
  expect({ infected, show, warnings }).toEqual({
    infected: [1, 0],
    show: { view: 'slope-field', orders: [0.7, 0.8] },
    warnings: [],
  })
})

test('leaves the new words free as names', () => {
  const model = parseModel("param noise = 2\nphase' = noise\nphase(0) = 0\nnoise phase = noise\nt in [0, 1]")
  expect(model.unknowns[0]).toMatchObject({ name: 'phase', noise: { value: { op: 'parameter' } } })
})

test.each([
  ['noise Y = 1', '1:7 "Y" is not an unknown; did you mean "y"?'],
  ['noise sigma = 1', '"sigma" is a parameter, not an unknown'],
  ['noise y = 1\nnoise y = 2', '2:7 "y" already has noise, on line 1'],
  ["noise y = x'", 'no derivative'],
  ['phase abc', 'expected "until"'],
  ['phase Caputo until 6', 'did you mean "caputo"?'],
  ['phase abc until with alpha = 1', 'expected a value after "until"'],
  ['phase abc until 6, alpha = 1', 'expected "with"'],
  ['phase abc until y', 'the end of a phase may use only numbers and parameters'],
  ['phase abc until 6 with alhpa = 1', 'did you mean "alpha"?'],
  ['phase abc until 6 with y = 1', '"y" is an unknown, not a parameter'],
  ['phase abc until 6 with alpha = t', 'not t'],
  ['phase abc until 6 with alpha = 1, alpha = 1', 'set twice'],
  ['phase abc noise until 6', 'the model has no noise'],
  ['phase abc until 6\nnoise y = 1', 'no phase has noise'],
  ['phase abc until 6\noperator cf', 'no effect'],
  ['infected y, y', 'listed twice'],
  ['infected z', '"z" is not an unknown'],
  ['show slopefield', 'did you mean "slope-field"?'],
  ['show phase\nshow errors', 'the view to show is already given on line 1'],
  ['show orders 0.5, -1', 'a positive number'],
  ['show orders alpha', 'a positive number'],
])('reports %j', (lines, message) => {
  expect(checkModel(lines + BASE).mistakes.map(formatMistake)).toEqual([expect.stringContaining(message)])
})

test('colours and typesets the lines', () => {
  const keywords = highlight(PIECEWISE).filter(({ kind }) => kind === 'keyword')
  expect(keywords.map(({ from, to }) => PIECEWISE.slice(from, to)).join(' ')).toContain(
    'phase classical until phase abc noise until with noise infected show',
  )
  const lines = modelToLatex(PIECEWISE).map(({ latex }) => latex)
  expect(lines.slice(1, 4)).toEqual([
    String.raw`\text{Atangana-Baleanu with noise until } t = 2\,\sigma,\ \alpha = \frac{\alpha}{2},\ \sigma = 7`,
    String.raw`\text{noise in } y\colon\ (x + \sigma)\,dW_{y}`,
    String.raw`D^{\alpha} x = 1`,
  ])
  for (const latex of lines) expect(() => katex.renderToString(latex)).not.toThrow()
})
