import { expect, test } from 'vitest'
import { outline, setInitial, setOperator, setParameter, setSpan } from '../../../src/solver/model/edit'

const TEXT = `title Swing
param α  = 3/2 in [1, 2]  # order
D^α y = -y
y(0)  = (1 + # one
  2)
y′(0) = 0
t in [0, 2 pi]
`

test('outlines a model, also beside a mistake', () => {
  expect(outline(TEXT + 'param b = (')).toEqual({
    title: 'Swing',
    axes: [],
    parameters: [{ name: 'alpha', valueText: '3/2', rangeText: ['1', '2'] }],
    initial: [
      { label: 'y(0)', valueText: '(1 + 2)' },
      { label: "y'(0)", valueText: '0' },
    ],
    span: { startText: '0', endText: '2 pi' },
    operator: 'caputo',
  })
})

test('changes only the value', () => {
  expect(setParameter(TEXT, 'alpha', '1.25')).toBe(TEXT.replace('3/2', '1.25'))
  expect(setParameter(TEXT, 'alpha', '1\n+ 2')).toBe(TEXT.replace('3/2', '1 + 2'))
  expect(setParameter(TEXT, 'missing', '1')).toBe(TEXT)
  expect(setInitial(TEXT, "y'(0)", '-1')).toBe(TEXT.replace('= 0', '= -1'))
})

test('moves the initial times with the start', () => {
  expect(setSpan(TEXT, '1', '9')).toBe(TEXT.replaceAll('(0)', '(1)').replace('[0, 2 pi]', '[1, 9]'))
})

test('adds what is missing, with the line ending in use', () => {
  expect(setSpan(setInitial("# a\r\ny' = 1", 'y(0)', '2'), '0', '1')).toBe(
    "# a\r\ny' = 1\r\ny(0) = 2\r\nt in [0, 1]\r\n",
  )
})

test('sets the operator', () => {
  expect(setOperator(TEXT, 'caputo')).toBe(TEXT)
  expect(setOperator(setOperator(TEXT, 'cf'), 'abc')).toBe(TEXT.replace('D^', 'operator abc\nD^'))
})

test('keeps ψ through a visit to another operator', () => {
  const text = `operator caputo wrt log(t + 1) # slow\n${TEXT}`
  const other = setOperator(setOperator(text, 'cf'), 'abc')
  expect(outline(text).clockText).toBe('log(t + 1)')
  expect(outline(other)).toMatchObject({ operator: 'abc', clockText: undefined })
  expect(setOperator(other, 'caputo')).toBe(text)
})
