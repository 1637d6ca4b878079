import { expect, test } from 'vitest'
import { formOf, sweepOf, withSpacingSwitched } from '../../../src/renderer/results/sweep/choices'
import { pointNotes } from '../../../src/renderer/results/sweep/notes'
import { narrowed } from '../../../src/renderer/results/sweep/zoom'
import { runBatch } from '../../../src/solver/analysis/sweep/point'
import { parseModel } from '../../../src/solver/model/language/parse'

const AXIS = { name: 'k', from: 0, to: 10, count: 4 }
const DECAY = parseModel("param k = 1 in [0, 10]\ny' = -k y\ny(0) = 1\nt in [0, 1]")
const sweepFor = (choices) => sweepOf(formOf(DECAY, { k: 1 }, choices))

test('logarithmic spacing moves an end off zero, and refuses one put back', () => {
  const axis = withSpacingSwitched(AXIS)
  expect(sweepFor({ axes: [axis] }).vary[0].values).toEqual([0.01, 0.1, 1, 10])
  expect(() => sweepFor({ axes: [{ ...axis, from: 0 }] })).toThrow('both ends above 0')
})

test('the transient is typed as a percentage', () => {
  expect([undefined, 0, 80].map((transient) => sweepFor({ axes: [{}], transient }).transient)).toEqual([
    0.5, 0, 0.8,
  ])
})

test.each([
  [AXIS, [4.81234, 3.1416], [3.1, 4.8]],
  [AXIS, [3.14159, 3.14321], [3.1416, 3.1432]],
  [AXIS, [-1, 2.04], [0, 2]],
  [AXIS, [11, 12], [0, 10]],
  [{ ...AXIS, from: 1e-6, log: true }, [0.0001234, 5.678], [0.00012, 5.7]],
])('a zoom stays inside the range, with round ends: %#', (axis, range, [from, to]) => {
  expect(narrowed(axis, range)).toEqual({ ...axis, from, to })
})

test('chaos is a warning only where final values are drawn', () => {
  const text = `param rho = 28
x' = 10 (y - x)
y' = x (rho - z) - y
z' = x y - 8/3 z
x(0) = 1
y(0) = 1
z(0) = 20
t in [0, 40]`
  const sweep = { vary: [{ name: 'rho', values: [0.5, 28] }] }
  const places = sweep.vary[0].values.map((value, index) => ({ index, at: [value] }))
  const points = runBatch({ text, settings: { tol: 1e-4 }, sweep, places, milliseconds: Infinity })
  const words = expect.stringMatching(/^1 of 2 points .* At ρ = 28: The run is chaotic/)
  expect(pointNotes({ sweep, points, measure: 'extremes' })).toEqual([{ text: words, tone: 'muted' }])
  expect(pointNotes({ sweep, points, measure: 'final' })).toEqual([{ text: words, tone: 'warning' }])
})
