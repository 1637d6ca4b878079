import { expect, test } from 'vitest'
import { TEMPLATES } from '../../../src/renderer/library/templates'
import { checkModel } from '../../../src/solver/model/language/parse'

test.each(TEMPLATES.filter(({ text }) => text))('the template $name has no mistake', ({ text }) => {
  expect(checkModel(text).mistakes).toEqual([])
})
