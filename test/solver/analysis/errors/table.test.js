import { describe, expect, it } from 'vitest'
import { buildErrorTable } from '../../../../src/solver/analysis/errors/table'
import { errorCsv, errorSheet } from '../../../../src/solver/analysis/errors/table-sheet'
import { inProcess } from '../../../support/trials'

const CUBIC = "y' = 3 t^2\ny(0) = 0\nt in [0, 1]"
const RELAXATION = 'param alpha = 0.5\nparam r = 1\nD^alpha y = -r y\ny(0) = 1\nt in [0, 1]'
const EXACT = '\nexact y = ml(alpha, -r t^alpha)'
const build = (text, study, progress) => buildErrorTable(text, study, inProcess, progress)

describe('the figures', () => {
  // The trapezoid rule overshoots t³ by h² t / 2.
  it.each([
    ['exact', `${CUBIC}\nexact y = t^3`],
    ['auto', CUBIC],
  ])('match their closed form against %s', async (against, text) => {
    const [series] = (await build(text, { steps: [10, 30, 70] })).series
    expect(series.against).toBe(against)
    for (const { steps: n, error } of series.rows) {
      const largest = 0.5 / n ** 2
      expect(error.max).toBeCloseTo(largest, 11)
      expect(error.final).toBeCloseTo(largest, 11)
      expect(error.l2).toBeCloseTo(largest * Math.sqrt(((n + 1) * (2 * n + 1)) / (6 * n * n)), 11)
    }
    expect(series.rows.map(({ order }) => order.max?.toFixed(4))).toEqual([undefined, '2.0000', '2.0000'])
  })

  it('are the same against auto as against the exact solution, for each order and parameter', async () => {
    const study = { methods: ['pece', 'trapezoid'], steps: [8, 12], orders: [0.4, 0.9], set: { r: [1, 2] } }
    const [exact, auto] = [await build(RELAXATION + EXACT, study), await build(RELAXATION, study)]
    expect(exact.series).toHaveLength(8)
    exact.series.forEach(({ rows }, k) =>
      expect(auto.series[k].rows[1].error.max).toBeCloseTo(rows[1].error.max, 9),
    )
  })

  it('do not use an exact line under another order or operator', async () => {
    const text = 'D^0.5 y = -y\ny(0) = 1\nt in [0, 1]\nexact y = ml(0.5, -sqrt(t))'
    for (const change of [{ orders: [0.9] }, { operator: 'cf' }]) {
      const { series, notes } = await build(text, { steps: [100], ...change })
      expect(series[0].rows[0].error.max).toBeLessThan(1e-4)
      expect(notes.join()).toMatch(/exact line .* not used/)
    }
  })

  it('leave the noise out, and say so', async () => {
    const { series, notes } = await build(`${CUBIC}\nnoise y = 5`, { steps: [10] })
    expect(series[0].rows[0].error.max).toBeCloseTo(0.005, 11)
    expect(notes.join()).toMatch(/noise is turned off/)
  })
})

it('runs the reference once for each order, and reports rising progress', async () => {
  const [references, told] = [[], []]
  const runner = (trial, progress) => {
    if (trial.settings.method === 'auto') references.push(trial.settings.set.alpha)
    return inProcess(trial, progress)
  }
  const study = { methods: ['pece', 'lagrange'], steps: [4, 8], orders: [0.4, 0.9] }
  await buildErrorTable(RELAXATION, study, runner, (fraction) => told.push(fraction))
  expect(references).toEqual([0.4, 0.9])
  expect(told).toEqual(told.toSorted((a, b) => a - b))
  expect(told.at(-1)).toBeGreaterThan(0.99)
})

it('tightens the reference only where its error would show', async () => {
  const tolerances = []
  const runner = (trial) => {
    if (trial.settings.tol) tolerances.push(trial.settings.tol)
    return inProcess(trial)
  }
  await buildErrorTable("y' = -y\ny(0) = 1\nt in [0, 1]", { steps: [10] }, runner)
  await buildErrorTable("y' = 1\ny(0) = 1\nt in [0, 1]", { steps: [10] }, runner)
  expect(tolerances).toEqual([1e-10, 1e-10, 1e-12])
})

it('gives options and variants only to the methods that have them', async () => {
  const study = {
    methods: ['successive-midpoint', 'pece'],
    variants: ['published', 'repaired'],
    options: { k: [1, 3] },
  }
  const { series } = await build(RELAXATION + EXACT, { ...study, steps: [4] })
  expect(series.map(({ scheme }) => scheme)).toEqual([
    'successive-midpoint (published), k = 1',
    'successive-midpoint (published), k = 3',
    'successive-midpoint (repaired), k = 1',
    'successive-midpoint (repaired), k = 3',
    'pece',
  ])
})

describe('what cannot be measured', () => {
  it('a refused run says why, and the rest go on', async () => {
    const table = await build(RELAXATION + EXACT, {
      methods: ['adams-bashforth', 'auto', 'pece'],
      steps: [4, 8],
    })
    expect(table.series.map(({ rows }) => rows[1].problem?.kind)).toEqual(['refused', 'refused', undefined])
    expect(errorSheet(table, 'max').notes[0]).toEqual({
      mark: 'a',
      text: expect.stringContaining('adams-bashforth'),
    })
    expect(errorCsv(table)).toContain('adams-bashforth')
  })

  it('a reference that fails gives no figures', async () => {
    const { series } = await build("y' = y^2\ny(0) = 1\nt in [0, 1.1]", {
      methods: ['lagrange'],
      steps: [4],
      tol: 1e-6,
    })
    expect(series[0].rows[0].problem.message).toMatch(/no reference.*blows up/)
  })

  it('no order is taken from rounding, or from the error of the reference', async () => {
    const line = await build("y' = 0.1\ny(0) = 1\nt in [0, 1]\nexact y = 1 + t/10", { steps: [7, 13] })
    expect(line.series[0].rows[1]).toMatchObject({ limitedBy: 'rounding', order: {} })
    const loose = await build("y' = -y\ny(0) = 1\nt in [0, 9]", { steps: [50_000, 100_000], tol: 1e-2 })
    expect(loose.series[0].rows[1].limitedBy).toBe('reference')
    expect(loose.series[0].rows[1].order).toEqual({})
  })

  it('a reference that cannot check itself says so', async () => {
    const runner = async (trial) => {
      const outcome = await inProcess(trial)
      return trial.settings.method === 'auto'
        ? { ...outcome, estimate: undefined, warnings: ['In doubt.'] }
        : outcome
    }
    const { series } = await buildErrorTable(CUBIC, { steps: [4] }, runner)
    expect(series[0].warnings).toEqual([
      expect.stringContaining('could not estimate'),
      'Of the reference: In doubt.',
    ])
  })

  it('an error that does not fall is pointed out', async () => {
    const { series } = await build(`${CUBIC}\nexact y = t^2`, { steps: [40, 80] })
    expect(series[0].warnings.join()).toMatch(/does not fall.*exact line/)
  })

  it.each([
    [{ methods: ['pece'], options: { k: [1] } }, /no method .* option k/],
    [{ methods: ['peace'] }, /did you mean "pece"/],
    [{ set: { q: [1] } }, /no parameter "q"/],
    [{ steps: [2.5] }, /whole numbers/],
    [{ cells: [1, 2] }, /no cells/],
    [{ orders: [0.5], set: { alpha: [0.6] } }, /alpha is the order/],
  ])('%j is bad input', (study, message) => expect(build(RELAXATION, study)).rejects.toThrow(message))
})

it('a list of steps replaces a step in the model that is past the limit', async () => {
  const [series] = (await build(`${CUBIC}\nmethod trapezoid with dt = 1e-9`, { steps: [10, 20] })).series
  expect(series.rows.map(({ error }) => error.max)).toEqual(
    [0.005, 0.00125].map((e) => expect.closeTo(e, 11)),
  )
})
