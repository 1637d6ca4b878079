import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { JOBS } from '../../../src/main/pool/jobs'
import { solveOn } from '../../../src/main/pool/solve'
import { gamma } from '../../../src/solver/math/gamma'
import { noiseWeights } from '../../../src/solver/memory/noise-weights'
import { finalValue, run, valuesOf } from '../../support/solve'

const finalSd = ({ series }) => series[0].sd.at(-1)

describe('moments of D^α y = g dW/dt at t = 1, over 16 steps', () => {
  // Exact, from E y_(n+1)² = 1 + h Σ v(n − k)² E g_k²: g = 0.3 published and repaired, then g = 0.3 y.
  const DEVIATIONS = [
    ['classical', 1, 0.3, 0.3, 0.306428, 0.306373],
    ['caputo', 0.6, 0.388535, 0.450459, 0.417174, 0.499035],
    ['caputo', 0.8, 0.330648, 0.332665, 0.343593, 0.345839],
    ['cf', 0.6, 0.189737, 0.18, 0.191662, 0.181363],
    ['abc', 0.8, 0.271219, 0.266132, 0.278555, 0.27278],
  ]
  const COLUMNS = [
    ['0.3', 'published', 0.02],
    ['0.3', 'repaired', 0.02],
    ['0.3 y', 'published', 0.04],
    ['0.3 y', 'repaired', 0.04],
  ]
  const cells = DEVIATIONS.flatMap(([operator, order, ...row]) =>
    COLUMNS.map((column, k) => [operator, order, ...column, row[k]]),
  )

  test.each(cells)('%s %d, noise %s, %s', (operator, order, noise, variant, margin, sd) => {
    const text = `operator ${operator}; D^${order} y = 0; y(0) = 1; t in [0, 1]; noise y = ${noise}`
    const solution = run(text, {
      method: 'newton-polynomial',
      variant,
      steps: 16,
      paths: 40000,
      audit: false,
    })
    expect(Math.abs(finalValue(solution, 'y') - 1)).toBeLessThan(sd / 40)
    expect(Math.abs(finalSd(solution) / sd - 1)).toBeLessThan(margin)
  })
})

test.each([
  ['mean', 0.3, (q, m) => ((m + 1) ** q - m ** q) / gamma(q + 1)],
  [
    'root-mean-square',
    0.55,
    (q, m) => Math.sqrt(((m + 1) ** (2 * q - 1) - m ** (2 * q - 1)) / (2 * q - 1)) / gamma(q),
  ],
])('the fast %s weights are the closed ones', (averaging, q, closed) => {
  const { near, far, loss } = noiseWeights(q, 300, averaging)
  for (let m = 0; m < 300; m++) {
    const weight = near[m] ?? far.reduce((sum, size, k) => sum + size * (1 - loss[k]) ** (m - near.length), 0)
    expect(weight / closed(q, m)).toBeCloseTo(1, 11)
  }
})

describe('ensembles against closed forms', () => {
  test('the default method gives a stiff Ornstein-Uhlenbeck process its variance σ²/2λ', () => {
    const solution = run("y' = -200 y; noise y = 2; y(0) = 0; t in [0, 1]", { steps: 100, paths: 4000 })
    expect(solution.method).toBe('trapezoid')
    expect(finalSd(solution) / 0.1).toBeCloseTo(1, 1)
  })

  test.each(['trapezoid', 'pece', 'lagrange', 'newton-polynomial'])(
    '%s follows Itô’s rule on geometric Brownian motion',
    (method) => {
      const solution = run("y' = 0.5 y; noise y = 0.4 y; y(0) = 1; t in [0, 1]", {
        method,
        steps: 50,
        paths: 4000,
      })
      expect(Math.abs(finalValue(solution, 'y') - Math.exp(0.5))).toBeLessThan(4 * solution.error.estimate)
      expect(finalSd(solution) / (Math.exp(0.5) * Math.sqrt(Math.expm1(0.16)))).toBeCloseTo(1, 1)
    },
  )

  test('a random force is divided by the mass, and integrated twice', () => {
    const solution = run("2 y'' = 0; noise y = 1; y(0) = 0; y'(0) = 0; t in [0, 1]", {
      steps: 50,
      paths: 4000,
    })
    expect(finalSd(solution) / (0.5 / Math.sqrt(3))).toBeCloseTo(1, 1)
  })

  test('each line has its own Brownian motion', () => {
    const text = "u' = 0; v' = 0; noise u = 1; noise v = 1; let gap = u - v; u(0) = 0; v(0) = 0; t in [0, 1]"
    expect(run(text, { steps: 4, paths: 4000 }).series[2].sd.at(-1) / Math.SQRT2).toBeCloseTo(1, 1)
  })
})

describe('repeatability', () => {
  const text = 'D^0.8 y = -y\nnoise y = 0.2 y\ny(0) = 1\nt in [0, 1]'
  const settings = { steps: 200, paths: 600, seed: 7 }

  test('a seed gives the same path, which is the first sample of its ensemble', () => {
    const path = valuesOf(run(text, { ...settings, paths: 1 }), 'y')
    expect(run(text, settings).series[0].samples[0]).toEqual(path)
    expect(valuesOf(run(text, { ...settings, paths: 1, seed: 8 }), 'y')).not.toEqual(path)
  })

  test('shares that finish in any order give the very numbers of one core', async () => {
    let delay = 70
    const pool = {
      run: (kind, input) =>
        new Promise((done) => setTimeout(() => done(JOBS[kind](input, () => {})), delay--)),
    }
    expect((await solveOn(pool, { text, settings })).series).toEqual(run(text, settings).series)
  })

  test('so does the command, on its worker processes', () => {
    const args = [
      'bin/leffler.js',
      'solve',
      '-',
      '--steps',
      '200',
      '--paths',
      '600',
      '--seed',
      '7',
      '--format',
      'json',
    ]
    const { values, sd } = JSON.parse(execFileSync(process.execPath, args, { input: text }))
    const [alone] = run(text, settings).series
    expect([values.y, sd.y]).toEqual([[...alone.values], [...alone.sd]])
  })
})

describe('noise without a meaning', () => {
  const rough = 'D^0.4 y = 0; noise y = 0.3; y(0) = 1; t in [0, 1]'

  test.each([
    [rough, {}, /order must be above 1\/2/],
    [rough, { method: 'newton-polynomial' }, /order must be above 1\/2/],
    ['D^0.8 y = 0; noise y = 0.3; y(0) = 1; t in [0, 1]', { method: 'auto' }, /auto takes no noise; use \w+/],
    [
      'operator caputo wrt t^2; D^0.8 y = 0; noise y = 0.3; y(0) = 1; t in [0, 1]',
      {},
      /cannot be used with "wrt"/,
    ],
    ["u' = 0; v' = u'; noise u = 1; u(0) = 0; v(0) = 0; t in [0, 1]", {}, /no other equation may use it/],
  ])('%s is refused with %j', (text, settings, message) => {
    expect(() => run(text, settings)).toThrow(message)
  })

  test('runs as published, with a warning', () => {
    expect(run(rough, { method: 'newton-polynomial', variant: 'published' }).warnings.join()).toMatch(
      /grows without limit/,
    )
  })

  test('a path that fails ends the ensemble there', () => {
    const { failure, t } = run("y' = 0; noise y = 3 sqrt(y); y(0) = 0.1; t in [0, 1]", {
      steps: 50,
      paths: 20,
    })
    expect(failure.message).toMatch(/^Path \d+:/)
    expect(t.at(-1)).toBe(failure.time)
  })
})
