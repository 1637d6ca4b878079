import { expect, test } from 'vitest'
import { declaredNames, highlight } from '../../../../src/solver/model/language/vocabulary'

const TEXT = "title A # b\nparam α = 1\nlet f(s) = s²\nlet N = y\nD^α y = sin(x')\ndx/dt = N"

test('lists the declared names', () => {
  expect(declaredNames(TEXT).map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    'parameter alpha',
    'function f',
    'let N',
    'unknown y',
    'unknown x',
  ])
})

test('colours each piece by its role', () => {
  const pieces = (kind) =>
    highlight(TEXT)
      .filter((range) => range.kind === kind)
      .map(({ from, to }) => TEXT.slice(from, to))
      .join(' ')
  expect(pieces('keyword')).toBe('title param let let')
  expect(pieces('text')).toBe('A')
  expect(pieces('comment')).toBe('# b')
  expect(pieces('parameter')).toBe('α α')
  expect(pieces('function')).toBe('f sin')
  expect(pieces('unknown')).toBe('y y x')
  expect(pieces('derivative')).toBe("D ^ ' dx / dt")
  expect(pieces('number')).toBe('1 ²')
})
