import { expect, test } from 'vitest'
import { arrowPoints } from '../../../src/renderer/charts/arrows'
import { createScale } from '../../../src/renderer/charts/scale'
import { PRINT_THEME } from '../../../src/renderer/charts/theme'
import { planOf, typedNumber, withMethod } from '../../../src/renderer/model/run-settings'
import { orderCaveats } from '../../../src/renderer/results/overlay/members'
import { fieldOn } from '../../../src/renderer/results/phase/field'
import { trajectoryPlane } from '../../../src/renderer/results/trajectory/figure'
import { spliced } from '../../../src/renderer/results/trajectory/splice'
import { parseModel } from '../../../src/solver/model/language/parse'
import { methodNamed } from '../../../src/solver/plan'

const modelOf = (lines) => parseModel(`${lines}\ny(0) = 1\nt in [0, 2]`)
const PIECEWISE = modelOf(
  'param a = 0.5\nD^a y = a t - y\nphase classical until 1\nphase cf until 2 with a = 0.25',
)

test('a slope field follows the phases, and says when it is not the slope', () => {
  const { at, remarks } = fieldOn(PIECEWISE, {}, ['t', 'y'])
  expect([at(1, 3), at(2, 1)]).toEqual([
    [1, -2.5],
    [1, -0.5],
  ])
  expect(at(1.5, 0)).toEqual([1, 0.375])
  expect(remarks).toEqual([expect.stringContaining('right-hand side')])
  expect(fieldOn(modelOf("2 y' = y"), {}, ['t', 'y']).remarks).toEqual([])
  expect(fieldOn(modelOf("y'' = y\ny'(0) = 0"), {}, ['t', 'y'])).toBeUndefined()
})

test('a direction field takes its axes in either order', () => {
  const model = modelOf("x' = y + t\ny' = -2 x\nx(0) = 0")
  expect(fieldOn(model, {}, ['x', 'y']).at(3, 5)).toEqual([5, -6])
  expect(fieldOn(model, {}, ['y', 'x']).at(5, 3)).toEqual([-6, 5])
  expect(fieldOn(model, {}, ['x', 'y']).remarks).toEqual([expect.stringContaining('at t = 0')])
  expect(fieldOn(model, {}, ['t', 'y'])).toBeUndefined()
})

test('arrows keep their slope on unequal axes, and are left out where the field is undefined', () => {
  const arrows = (field) =>
    arrowPoints(field, createScale([0, 2]), createScale([0, 50]), { width: 300, height: 100 })
  const [x0, y0, x1, y1] = arrows(() => [1, -7])
  expect(x1).toBeGreaterThan(x0)
  expect((50 * (y1 - y0)) / (2 * (x1 - x0))).toBeCloseTo(-7, 10)
  expect(arrows(() => [1, NaN])).toHaveLength(0)
})

test('an ensemble keeps its band and paths in the frame and through a zoom', () => {
  const ensemble = (...columns) => {
    const [t, values, sd, path] = columns.map((column) => Float64Array.from(column))
    return { t, series: [{ name: 'y', kind: 'unknown', values, sd, samples: [path] }] }
  }
  const solution = spliced(ensemble([0, 2], [1, 3], [0, 1], [1, 9]), ensemble([1], [2], [4], [0]))
  const trajectory = { runs: [{ label: '', solution }], shown: ['y'], time: createScale([0, 2]) }
  const [{ bands, curves, y }] = trajectoryPlane(trajectory, PRINT_THEME).panels
  expect([bands[0].low, bands[0].high, curves[0].y].map((column) => [...column])).toEqual([
    [1, -2, 2],
    [1, 6, 4],
    [1, 0, 9],
  ])
  expect([-2, 9].map(y.scale.place).every((place) => place > 0 && place < 1)).toBe(true)
})

test('an overlay of orders says which phases it leaves alone', () => {
  expect(orderCaveats(PIECEWISE, ['a'], {})).toEqual([expect.stringContaining('Phase 2 sets its own a')])
})

test('another method keeps the steps but not the options', () => {
  const model = modelOf("y' = y\nmethod newton-polynomial with steps = 40, variant = published")
  const settings = withMethod({ options: { k: 3 } }, methodNamed('trapezoid'), planOf(model, {}))
  expect(planOf(model, settings)).toMatchObject({ method: { id: 'trapezoid' }, steps: 40 })
  expect(withMethod(settings, methodNamed('auto'), planOf(model, settings))).toEqual({ method: 'auto' })
})

test('reads a typed number', () => {
  expect(['1e4', '10,000', '1/4', '0,5', '/2', 'ten'].map(typedNumber)).toEqual([
    1e4,
    1e4,
    0.25,
    NaN,
    NaN,
    NaN,
  ])
})
