import katex from 'katex'
import { expect, it } from 'vitest'
import { EXAMPLES } from '../../../../src/shared/examples'
import { check } from '../../../../src/solver/analysis/checks'
import { variantsOf } from '../../../../src/solver/methods/profile'
import { METHODS } from '../../../../src/solver/methods/registry'
import { parseModel } from '../../../../src/solver/model/language/parse'
import { refusalOf } from '../../../../src/solver/plan'
import { loadExample } from '../../../support/examples'

function expectShowable({ checks, equilibria }) {
  expect(checks.slice(0, 4).map(({ id }) => id)).toEqual([
    'compatibility',
    'existence',
    'step-stability',
    'consistency',
  ])
  for (const { message, formulas } of [...checks, ...equilibria]) {
    expect(message).not.toMatch(/NaN|undefined|Infinity/)
    for (const { latex } of formulas) katex.renderToString(latex, { throwOnError: true, strict: 'error' })
  }
}

it.each(EXAMPLES)('gives findings that can be shown for $name', (example) => {
  const { model, settings } = loadExample(example)
  expectShowable(check(model, settings))
})

const rod = 'u(x, 0) = sin(pi x); u(0, t) = 0; u(1, t) = 0; x in [0, 1]; t in [0, 1]'
const MODELS = [
  'operator cf; D^0.7 y = -3 y; y(0) = 1; t in [0, 1]',
  "D^1.5 y = -3 y; y(0) = 1; y'(0) = 0; t in [0, 1]",
  'operator abc; D^0.7 y_1 = -3 y_1; y_1(0) = 1; t in [0, 1]',
  `D^0.7 u = u_xx - u; ${rod}`,
  `u_t + D^0.5 u = u_xx; ${rod}`,
  `u_t = u_xx; ${rod}`,
  'operator cf; D^0.5 u = u_xx + u_yy; u(x, y, 0) = sin(pi x) sin(pi y); u(boundary) = 0; x in [0, 1]; y in [0, 1]; t in [0, 1]',
].map((text) => parseModel(text.replaceAll(';', '\n')))

it.each(METHODS)('gives findings that can be shown for $id', (method) => {
  const taken = variantsOf(method).flatMap((variant) =>
    MODELS.filter((model) => !refusalOf(method, model, { variant, method: method.id })).map((model) =>
      check(model, { method: method.id, variant, cells: 8 }),
    ),
  )
  expect(taken.length).toBeGreaterThan(0)
  taken.forEach(expectShowable)
})
