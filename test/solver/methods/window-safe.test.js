import { afterEach, expect, test, vi } from 'vitest'
import { EXAMPLES } from '../../../src/shared/examples'
import { METHODS } from '../../../src/solver/methods/registry'
import { checkModel } from '../../../src/solver/model/language/parse'
import { refusalOf } from '../../../src/solver/plan'
import { loadExample } from '../../support/examples'

afterEach(() => vi.unstubAllGlobals())

test('checking a model and asking each method about it generate no code, which the window forbids', () => {
  const generator = vi.fn(function () {
    return () => () => undefined
  })
  vi.stubGlobal('Function', generator)
  for (const example of EXAMPLES) {
    const { model } = checkModel(example.text)
    const { settings } = loadExample(example)
    for (const method of METHODS) refusalOf(method, model, settings)
  }
  expect(generator).not.toHaveBeenCalled()
})
