import { describe, expect, test } from 'vitest'
import { createScale } from '../../../src/renderer/charts/scale'
import { PRINT_THEME } from '../../../src/renderer/charts/theme'
import { sizeProblem } from '../../../src/renderer/results/export/sizes'
import { differences, labelsFrom } from '../../../src/renderer/results/overlay/differences'
import {
  orderMembers,
  orderParameters,
  parseOrders,
  usualOrders,
} from '../../../src/renderer/results/overlay/members'
import { portraitOf } from '../../../src/renderer/results/phase/figure'
import { movedWindow } from '../../../src/renderer/results/phase/zoom'
import { rowWindow } from '../../../src/renderer/results/table/layout'
import { trajectoryPlane } from '../../../src/renderer/results/trajectory/figure'
import { aboveError, logRemarks } from '../../../src/renderer/results/trajectory/logarithmic'
import { readingsAt } from '../../../src/renderer/results/trajectory/readout'
import { spliced } from '../../../src/renderer/results/trajectory/splice'
import { visibleTime, windowAt } from '../../../src/renderer/results/trajectory/zoom'
import { checkModel } from '../../../src/solver/model/language/parse'

const solutionOf = (t, columns, rest) => ({
  t: Float64Array.from(t),
  series: Object.entries(columns).map(([name, values]) => ({
    name,
    kind: 'unknown',
    values: Float64Array.from(values),
  })),
  error: {},
  ...rest,
})
const runOf = (label, ...solution) => ({ label, exactHolds: true, solution: solutionOf(...solution) })
const pair = (x, y) => `param a = 0.5\nparam b = 0.6\n${x} = -x\n${y} = x\nx(0) = 1\ny(0) = 0\nt in [0, 1]`

describe('the overlay of orders', () => {
  test.each([
    ['D^a x', 'D^(a/2) y', ['a']],
    ['D^a x', 'D^b y', ['a', 'b']],
    ['D^0.5 x', 'D^0.7 y', []],
    ['D^(a b) x', 'D^b y', []],
    ["x'", "y'", undefined],
  ])('%s and %s vary %j', (x, y, expected) => {
    expect(orderParameters(checkModel(pair(x, y)).model)).toEqual(expected)
  })

  test('sets the parameter where there is one, and keeps the other settings', () => {
    expect(orderMembers(['alpha'], [0.7], { tol: 1e-5, set: { k: 2 } })).toEqual([
      { label: 'α = 0.7', settings: { tol: 1e-5, set: { k: 2, alpha: 0.7 } }, exactHolds: true },
    ])
    expect(orderMembers([], [0.7], {})).toEqual([
      { label: 'order = 0.7', settings: { order: 0.7 }, exactHolds: false },
    ])
  })

  test('reads a list, and names what is wrong with one', () => {
    expect(parseOrders('0.5, 3/4 1;0.5')).toEqual({ orders: [0.5, 0.75, 1] })
    for (const word of ['x', '-1', '0', '1/0'])
      expect(parseOrders(`0.5 ${word}`).problem).toContain(`“${word}”`)
    expect([0.5, 1.8].map(usualOrders)).toEqual(['0.7, 0.8, 0.9, 1', '1.25, 1.5, 1.75, 2'])
  })
})

test('a comparison lists only what differs', () => {
  const text = pair('D^a x', 'D^a y')
  const changed = `${text.replace('0.6', '0.9').replace('x(0) = 1', 'x(0) = 2')}\n# a comment`
  expect(
    differences([
      { text, settings: { points: 600 } },
      { text: changed, settings: { tol: 0.001, operator: 'cf' } },
    ]),
  ).toEqual([
    { subject: 'b', values: ['0.6', '0.9'] },
    { subject: 'Operator', values: ['Caputo', 'Caputo-Fabrizio'] },
    { subject: 'Setting tol', values: ['', '0.001'] },
    { subject: 'Text', values: ['x(0) = 1', 'x(0) = 2'] },
  ])
})

test('compared runs are named by what tells them apart, if that is short', () => {
  const text = pair('D^a x', 'D^a y')
  const labels = (...all) => labelsFrom(differences(all.map((settings) => ({ text, settings }))))
  expect(labels({}, { set: { b: 2 } })).toEqual(['b = 0.6', 'b = 2'])
  expect(labels({ steps: 10 }, { steps: 20, operator: 'cf' })).toEqual([
    'Caputo, steps = 10',
    'Caputo-Fabrizio, steps = 20',
  ])
  expect(labels({}, {}, { set: { b: 2 } })).toBeUndefined()
  expect(labels({}, { tol: 0.001 })).toBeUndefined()
})

test('a portrait zooms both axes, and stops before they lose their meaning', () => {
  const fitted = [createScale([0, 2]), createScale([-10, 10])]
  const zoomed = (view, from, to) =>
    movedWindow(fitted, view, [
      [from, to],
      [from, to],
    ])
  expect(zoomed(fitted, 0.5, 1)).toEqual([
    [1, 2],
    [0, 10],
  ])
  expect(zoomed(fitted, 0, 1e-9)).toEqual([
    [0, 2],
    [-10, 10],
  ])
  expect(zoomed(fitted, 0, 1e9)).toEqual([
    [0, 2],
    [-10, 10],
  ])
  expect(zoomed([createScale([0, 1e-6]), createScale([0, 1e-6])], 0, 2)[0]).toEqual([0, 2e-6])
})

test('a portrait is not flattened by the last moments of a blow-up', () => {
  const failure = { time: 2, cause: 'blow-up' }
  const run = runOf('', [0, 1, 1.9, 1.999, 2], { x: [1, 2, 20, 2e3, 1e15] }, { failure })
  expect(portraitOf([run], ['t', 'x']).scales[1].range[1]).toBeCloseTo(20.76)
})

describe('the trajectory', () => {
  const time = createScale([0, 2])
  const first = runOf('A', [0, 1, 2], { x: [1, 2, 3], y: [0, -1, 5] })
  const second = runOf('B', [0, 2], { x: [0, 8] }, { failure: { time: 2, cause: 'blow-up' } })
  const trajectory = { runs: [first, second], shown: ['x', 'y'], time, logValues: true }

  test('gives each series of an overlay a panel, and marks a failure', () => {
    const { panels, legend, rules } = trajectoryPlane(trajectory, PRINT_THEME)
    expect(panels.map(({ y, curves }) => [y.title, curves.length])).toEqual([
      ['x', 2],
      ['y', 1],
    ])
    expect(legend.map(({ label }) => label)).toEqual(['A', 'B'])
    expect(rules).toEqual([{ x: 2, colour: legend[1].pen.colour }])
  })

  test('lets the last moments of a blow-up leave a linear axis, but not a logarithmic one', () => {
    const failure = { time: 2, cause: 'blow-up' }
    const runs = [runOf('', [0, 1, 1.9, 1.999, 2], { x: [1, 2, 20, 2e3, 1e15] }, { failure })]
    const top = (logValues) =>
      trajectoryPlane({ runs, shown: ['x'], time, logValues }, PRINT_THEME).panels[0].y.scale.range[1]
    expect(top(false)).toBeCloseTo(20.76)
    expect(top(true)).toBeGreaterThan(1e15)
  })

  test('says what a logarithmic axis leaves out', () => {
    expect(logRemarks({ ...trajectory, runs: [first] })).toEqual([expect.stringMatching(/values of y\.$/)])
  })

  test('ends a logarithmic curve where it sinks below the error, and says so', () => {
    const columns = { x: [1e-20, 1, 1e-6, 1e-12, -1e-13], small: [1e-12, 1e-13, 1e-14, 1e-15, 1e-16] }
    const run = (basis) =>
      runOf('', [0, 0.5, 1, 1.5, 2], columns, { error: { basis, estimate: 1e-9, digits: 9 } })
    const drawn = (basis) => aboveError(run(basis).solution).series.map(({ values }) => [...values])
    expect(drawn('self')).toEqual([[1e-20, 1, 1e-6, NaN, -1e-13], columns.small])
    expect(drawn('auto')).toEqual([columns.x, columns.small])
    expect(logRemarks({ ...trajectory, shown: ['x', 'small'], runs: [run('self')] })).toEqual([
      expect.stringMatching(/^Values of x that .* about 1×10⁻⁹/),
    ])
  })

  test('tells an interpolated reading from a computed one', () => {
    const { time: at, readings } = readingsAt(trajectory, 1.2, PRINT_THEME)
    expect([at, ...readings.map(({ value }) => value)]).toEqual([1, '2', '−1', '≈ 4'])
  })

  test('zooms and pans inside the span', () => {
    expect(windowAt(time, time, 0.25, 0.75)).toEqual([0.5, 1.5])
    expect(windowAt(time, createScale([0.5, 1.5]), 3, 4)).toEqual([1, 2])
    expect(windowAt(time, createScale([0.5, 1.5]), -1, 2)).toBeUndefined()
    expect(visibleTime(time, [5, 6])).toBe(time)
  })

  test('puts finer points in place of coarse ones', () => {
    const { t, series } = spliced(
      solutionOf([0, 1, 2, 3], { x: [0, 1, 2, 3] }),
      solutionOf([1, 1.5, 2], { x: [7, 8, 9] }),
    )
    expect([...t]).toEqual([0, 1, 1.5, 2, 3])
    expect([...series[0].values]).toEqual([0, 7, 8, 9, 3])
  })
})

test.each([1, 40, 1e6, 2e7])('the table reaches both ends of %d rows', (rows) => {
  const { contentHeight, first } = rowWindow(rows, 520, 0)
  const end = rowWindow(rows, 520, contentHeight - 520)
  expect(first).toBe(0)
  expect(contentHeight).toBeLessThan(2 ** 24)
  expect(end.first + end.count).toBe(rows)
  expect(end.count).toBeLessThan(20)
})

test('a picture that cannot be made is refused with the reason', () => {
  expect(sizeProblem({ width: 180, height: 115.5, dpi: 600 })).toBeUndefined()
  expect(sizeProblem({ width: '', height: 70, dpi: 300 })).toMatch(/width/)
  expect(sizeProblem({ width: 1000, height: 1000, dpi: 600 })).toMatch(/too large/)
})
