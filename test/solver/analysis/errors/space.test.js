import { expect, it } from 'vitest'
import { gapsBetween } from '../../../../src/solver/analysis/errors/norms'
import { withinReach } from '../../../../src/solver/analysis/errors/reference'
import { buildErrorTable } from '../../../../src/solver/analysis/errors/table'
import { inProcess } from '../../../support/trials'

const HEAT = 'u_t = u_xx/10; u(x, 0) = sin(pi x); u(boundary) = 0; x in [0, 1]; t in [0, 1]'
const EXACT = `${HEAT}; exact u = exp(-pi^2 t/10) sin(pi x)`
const tableOf = (text, study) => buildErrorTable(text.replaceAll(';', '\n'), study, inProcess)
const evenly = (count, end) => Float64Array.from({ length: count + 1 }, (_, k) => (end * k) / count)

it('integrates over time and the plane, against a truth on a finer grid', () => {
  const sampled = (count, value) => {
    const [t, x, y] = [2, 3, 6].map((end) => evenly(count, end))
    const values = [...t].flatMap((t) => [...x].flatMap((x) => [...y].map((y) => value(t, x, y))))
    return { t, grid: [x, y], values: [Float64Array.from(values)] }
  }
  const truth = (t, x, y) => t + 2 * x + x * y
  const gaps = gapsBetween(
    sampled(2, (...at) => truth(...at) + 0.5),
    sampled(4, truth),
  )
  expect(gaps).toEqual({ max: 0.5, final: 0.5, l2: 0.5 * Math.sqrt(2 * 3 * 6), scale: 26 })
})

it.each([
  [{ cells: [8, 16] }, 'cells', [8, 16]],
  [{ steps: [4, 8], cells: [400] }, 'steps', [400, 400]],
  [{ refine: 'both' }, 'steps', [5, 10, 20, 40]],
  [{ methods: ['haar', 'trapezoid'], options: { J: [1, 2] } }, 'steps', [9, 27]],
])('finds order 2 with %j', async (study, refined, cells) => {
  const table = await tableOf(EXACT, study)
  expect(table.refined).toBe(refined)
  for (const { rows } of table.series) {
    expect(rows.map((row) => row.cells)).toEqual(cells)
    expect(rows.at(-1).order.max).toBeCloseTo(2, 1)
  }
})

it('measures against auto what it measures against the exact solution', async () => {
  const study = { steps: [10, 15], cells: [6, 10] }
  const [[exact], [auto]] = [(await tableOf(EXACT, study)).series, (await tableOf(HEAT, study)).series]
  expect([exact.against, auto.against]).toEqual(['exact', 'auto'])
  for (const norm of ['max', 'final', 'l2'])
    expect(auto.rows[1].error[norm]).toBeCloseTo(exact.rows[1].error[norm], 6)
})

it('asks the reference of a large field for fewer times, the first step and the last among them', () => {
  const [t, x] = [evenly(2100, 1), evenly(1999, 1)]
  const values = new Float64Array(t.length * x.length).map((_, k) => t[Math.floor(k / x.length)])
  const [[{ samples, warnings }]] = withinReach([
    [{ samples: { t, grid: [x], values: [values] }, warnings: [] }],
  ])
  expect([samples.t.length, samples.t[1], samples.t.at(-1)]).toEqual([1052, t[1], 1])
  expect(samples.values[0][500 * x.length]).toBe(samples.t[500])
  expect(warnings).toHaveLength(1)
})

it('refuses lists that do not apply', async () => {
  await expect(tableOf(EXACT, { steps: [1, 2, 3], cells: [4, 8] })).rejects.toThrow('equally long')
  await expect(tableOf(EXACT, { methods: ['haar'], cells: [4, 8] })).rejects.toThrow('J sets both')
  await expect(tableOf("y' = -y; y(0) = 1; t in [0, 1]", { refine: 'space' })).rejects.toThrow('no cells')
})
