import { expect, it } from 'vitest'
import { withChange } from '../../../src/renderer/model/run-settings'
import { stabilityMargin, upperEdge } from '../../../src/renderer/results/checks/eigenvalue-figure'
import { fittedScales, placeEquilibria } from '../../../src/renderer/results/phase/equilibria'
import { parseModel } from '../../../src/solver/model/language/parse'
import { planFor } from '../../../src/solver/plan'

it('the stable region ends at a ray for Caputo, and at the circle on [0, 1/c] for Caputo-Fabrizio', () => {
  for (const { re, im } of upperEdge({ c: 0, d: 1, q: 0.5 }, 10)) expect(im).toBeCloseTo(re, 12)
  for (const { re, im } of upperEdge({ c: 0.25, d: 0.75, q: 1 }, 10))
    expect(Math.hypot(re - 2, im)).toBeCloseTo(2, 12)
})

it('tells the two sides of the edge apart', () => {
  const spiral = { re: 0.1, im: 1 }
  expect(stabilityMargin(spiral, { c: 0, d: 1, q: 0.936548965139 })).toBeCloseTo(0, 10)
  expect(stabilityMargin(spiral, { c: 0, d: 1, q: 0.9 })).toBeGreaterThan(0)
  const region = { c: 0.25, d: 0.75, q: 0.75 }
  expect(stabilityMargin({ re: 3.9, im: 0 }, region)).toBeLessThan(0)
  expect(stabilityMargin({ re: 4.1, im: 0 }, region)).toBeGreaterThan(0)
  for (const point of upperEdge(region, 10).slice(1, -1))
    expect(stabilityMargin(point, region)).toBeCloseTo(0, 8)
})

const UNIT_SQUARE = [[Float64Array.of(0, 1)], [Float64Array.of(0, 1)]]

it('a portrait grows for a near equilibrium, and counts a far one', () => {
  const equilibria = [1.3, 50].map((x) => ({ state: { x, y: 0 }, verdict: 'stable' }))
  const scales = fittedScales(equilibria, ['x', 'y'], UNIT_SQUARE)
  const { points, outside } = placeEquilibria(equilibria, ['x', 'y'], scales)
  expect(points.map(({ at }) => at)).toEqual([[1.3, 0]])
  expect(scales[0].range[1]).toBeCloseTo(1.3 * 1.04)
  expect(outside).toBe(1)
})

it('a family is a line across the portrait, as is an equilibrium against time', () => {
  const scales = fittedScales([], ['S', 'I'], UNIT_SQUARE)
  const state = { S: 0.5, I: 0 }
  const family = { dimension: 1, directions: [{ S: -1, I: 1e-17 }] }
  const [line] = placeEquilibria([{ state, family, verdict: 'undecided' }], ['S', 'I'], scales).lines
  expect([...line.ends[0]]).toEqual([expect.closeTo(1.04), expect.closeTo(-0.04)])
  expect([...line.ends[1]]).toEqual([0, 0])
  const [level] = placeEquilibria([{ state, verdict: 'stable' }], ['t', 'S'], scales).lines
  expect([...level.ends[1]]).toEqual([0.5, 0.5])
})

it('an action replaces dt by steps, and drops the options of a method that it leaves', () => {
  const model = parseModel("y' = -y\ny(0) = 1\nt in [0, 1]")
  const settings = { method: 'successive-midpoint', dt: 0.1, options: { k: 3 } }
  const after = (change) => planFor(model, withChange(settings, change, planFor(model, settings)))
  expect(after({ steps: 70 })).toMatchObject({ steps: 70, options: { k: 3 } })
  expect(after({ method: 'trapezoid' })).toMatchObject({ steps: 10, method: { id: 'trapezoid' } })
})
