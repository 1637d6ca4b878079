import { afterEach, expect, test, vi } from 'vitest'
import { EXAMPLES } from '../../../src/shared/examples'
import { METHODS } from '../../../src/solver/methods/registry'
import { checkModel } from '../../../src/solver/model/language/parse'
import { refusalOf } from '../../../src/solver/plan'

afterEach(() => vi.unstubAllGlobals())

test('checking a model and asking each method about it generate no code, which the window forbids', () => {
  const generator = vi.fn(function () {
    return () => () => undefined
  })
  vi.stubGlobal('Function', generator)
  for (const { text } of EXAMPLES) {
    const { model } = checkModel(text)
    for (const method of METHODS) refusalOf(method, model, {})
  }
  expect(generator).not.toHaveBeenCalled()
})
