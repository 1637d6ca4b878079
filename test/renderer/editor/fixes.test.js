import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { fixFor } from '../../../src/renderer/editor/fixes'
import { checkModel } from '../../../src/solver/model/language/parse'

/** The text after the first mistake's fix, and typing at the place where the fix leaves the cursor. */
function mended(doc, typed) {
  const [mistake] = checkModel(doc).mistakes
  const before = EditorState.create({ doc })
  const { state } = before.update(fixFor(mistake).edit(before, mistake.from, mistake.to))
  return state.update(state.replaceSelection(typed)).state.doc.toString()
}

test.each([
  ["y' = -growth y\ny(0) = 1\nt in [0, 1]", '\nparam growth = 7'],
  ["y' = -gamma y\ny(0) = 1\nt in [0, 1]\n", 'param gamma = 7'],
  ["y' = -y\ny(0) = 1", '\nt in [0, 7]'],
  ["y' = -y\nt in [0, 1]", '\ny(0) = 7'],
  ['D^1.5 y = -y\ny(0) = 1\nt in [0, 1]', "\ny'(0) = 7"],
])('a missing line is added, ready for its value: %j', (text, line) => {
  expect(mended(text, '7')).toBe(text + line)
  expect(checkModel(text + line).mistakes).toEqual([])
})

test('a misspelt name is replaced', () => {
  const text = "param rate = 1\ny' = -ratte y\ny(0) = 1\nt in [0, 1]"
  expect(mended(text, '')).toBe(text.replace('ratte', 'rate'))
})
