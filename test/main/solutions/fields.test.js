import { expect, test } from 'vitest'
import { nested } from '../../../src/cli/formats'
import { selectRows } from '../../../src/main/solutions/rows'
import { thin } from '../../../src/main/solutions/thin'
import { solutionCsv } from '../../../src/solver/io/csv'

const nodes = (count) => Float64Array.from({ length: count }, (_, k) => k)
const code = (t, x, y = 0) => 1e6 * t + 1e3 * x + y

function field(times, across, up) {
  const [t, x, y] = [nodes(times), nodes(across), up && nodes(up)]
  const values = new Float64Array(times * across * (up ?? 1))
  let next = 0
  for (const time of t) for (const i of x) for (const j of y ?? [0]) values[next++] = code(time, i, j)
  return { t, x, y, series: [{ name: 'u', kind: 'unknown', values }] }
}

test('CSV, JSON and the table give each value its own time and place', () => {
  const solution = field(2, 3, 4)
  const [heads, ...rows] = [...solutionCsv(solution)].join('').trim().split('\n')
  expect(heads).toBe('t,x,y,u')
  expect(rows).toHaveLength(24)
  for (const [t, x, y, u] of rows.map((row) => row.split(',').map(Number))) expect(u).toBe(code(t, x, y))
  expect(nested(solution.series[0].values, [2, 3, 4])[1][2][3]).toBe(code(1, 2, 3))
  const { t, x, y, series } = selectRows(solution, [18])
  expect([t[0], x[0], y[0], series[0].values[0]]).toEqual([1, 1, 2, code(1, 1, 2)])
})

test('a thinned field keeps its ends, a lone spike and a gap, and every value stays at its place', () => {
  const solution = field(130, 190, 170)
  const pointOf = ({ x, y }, n, i, j) => (n * x.length + i) * y.length + j
  solution.series[0].values[pointOf(solution, 7, 101, 53)] = 1e12
  solution.series[0].values[pointOf(solution, 20, 4, 2)] = NaN
  const thinned = thin(solution)
  const { t, x, y, series } = thinned
  const at = (time, i, j) => series[0].values[pointOf(thinned, t.indexOf(time), x.indexOf(i), y.indexOf(j))]
  expect(series[0].values.length).toBeLessThan(2.2e6)
  expect([at(7, 101, 53), at(20, 4, 2), at(0, 0, 0), at(129, 189, 169)]).toEqual([
    1e12,
    NaN,
    0,
    code(129, 189, 169),
  ])
  expect(at(t[40], x[50], y[60])).toBe(code(t[40], x[50], y[60]))
})

test('one time of a field comes at its full resolution', () => {
  const { t, x, y, series } = thin(field(3, 201, 201), 1, 2)
  expect([[...t], x.length, y.length]).toEqual([[1], 201, 201])
  expect(series[0].values.at(-1)).toBe(code(1, 200, 200))
})
