import { expect, test } from 'vitest'
import { sliderFacts, sliderRange, sliderStops } from '../../../src/renderer/model/slider-range'
import { checkModel } from '../../../src/solver/model/language/parse'

test.each([
  [10, {}, 0, 20],
  [-0.3, {}, -0.6, 0],
  [0, {}, -1, 1],
  [3.3e-7, {}, 0, 7e-7],
  [0.8, { isOrder: true }, 0.1, 1],
  [1.5, { isOrder: true }, 1.1, 2],
  [5, { declared: { least: 0, most: 3 } }, 0, 5],
])('%d with %o slides from %d to %d', (value, facts, least, most) => {
  expect(sliderRange(value, facts)).toEqual({ least, most })
})

test('stops are round decimals that cover the range', () => {
  expect(sliderStops({ least: 1 / 3, most: 10 })).toEqual({ min: 0.3, max: 10, step: 0.1 })
})

test('orders, ranges and formulas are recognised', () => {
  const { model } = checkModel('param a = 0.5\nparam b = 2 a in [0, 4]\nD^a y = -b y\ny(0) = 1\nt in [0, 1]')
  expect(Object.fromEntries(sliderFacts(model, { a: 0.5, b: 1 }))).toEqual({
    a: { isOrder: true, derived: false },
    b: { isOrder: false, derived: true, declared: { least: 0, most: 4 } },
  })
})
