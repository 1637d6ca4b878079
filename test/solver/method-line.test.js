import { expect, test } from 'vitest'
import { checkText } from '../../src/solver/method-line'
import { leffler } from '../support/cli'

const withLine = (line) => `y' = -y\ny(0) = 1\nt in [0, 1]\n${line}`

test.each([
  ['method trapezod', 8, 'trapezoid', /unknown method "trapezod"/],
  ['method pece with step = 10', 18, 'steps', /no option "step"/],
  ['method pece with variant = publised', 28, 'published', /must be repaired or published/],
  ['method pece with steps = many', 26, undefined, /must be a whole number/],
  ['method successive-midpoint with k = 1e9', 37, undefined, /from 1 to 64/],
  ['method pece with constructor = 1', 18, undefined, /it takes variant, tol/],
])('%s is marked where it is wrong', async (line, column, replacement, message) => {
  const { mistakes } = checkText(withLine(line))
  expect(mistakes).toMatchObject([{ line: 4, column, message: expect.stringMatching(message) }])
  expect(mistakes[0].replacement).toBe(replacement)
  const { status, stderr } = await leffler(['solve', '-'], withLine(line))
  expect([status, stderr]).toEqual([2, `<stdin>:4:${column} ${mistakes[0].message}\n`])
})

test('a sound line has no mistake', () => {
  expect(checkText(withLine('method successive-midpoint with k = 2, dt = 1/8')).mistakes).toEqual([])
})
