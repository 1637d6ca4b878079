import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { afterAll, describe, expect, it } from 'vitest'
import { jsonChunks } from '../../src/cli/formats'
import { leffler, solveJson } from '../support/cli'

const DECAY = "param k = 1\nlet twice = 2 y\ny' = -k y\ny(-2) = 1\nt in [-2, 1]\nexact y = exp(-k (t + 2))"
const folder = mkdtempSync(join(tmpdir(), 'leffler-cli-'))
afterAll(() => rmSync(folder, { recursive: true }))

describe('solve', () => {
  it('reports negative times, parameters and quantities as JSON', async () => {
    const { t, values, error, method } = await solveJson(DECAY, ['--at', '-1.5,0', '--set', 'k=1/2'])
    expect({ t, method }).toEqual({ t: [-1.5, 0], method: 'auto' })
    expect(values.y[1]).toBeCloseTo(Math.exp(-1), 7)
    expect(values.twice[0]).toBeCloseTo(2 * Math.exp(-0.25), 7)
    expect(error.max).toBeLessThan(1e-7)
  })

  it('writes a smooth curve to a CSV file', async () => {
    const out = join(folder, 'curve.csv')
    expect(await leffler(['solve', 'relaxation', '--out', out])).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
    const lines = readFileSync(out, 'utf8').trim().split('\n')
    expect(lines.slice(0, 2)).toEqual(['t,y,y_exact', '0,1,1'])
    expect(lines.length).toBeGreaterThan(200)
  })

  it('keeps the curve before a blow-up and exits with 1', async () => {
    const { status, stdout, stderr } = await leffler(
      ['solve', '-', '--format', 'json'],
      "y' = y^2\ny(0) = 1\nt in [0, 2]",
    )
    const { t, failure } = JSON.parse(stdout)
    expect(status).toBe(1)
    expect(t.at(-1)).toBeCloseTo(1, 2)
    expect(stderr).toContain(failure.message)
  })

  it('names the file, line and column of a mistake', async () => {
    const file = join(folder, 'typo.fde')
    writeFileSync(file, "param lambda = 1\ny' = -lamda y\ny(0) = 1\nt in [0, 1]")
    const { status, stderr } = await leffler(['solve', file])
    expect(status).toBe(2)
    expect(stderr).toContain(`${file}:2:7 unknown name "lamda"`)
  })

  it('is quiet when the reader leaves', async () => {
    const stdout = new Writable({
      write: (_chunk, _encoding, done) => done(Object.assign(new Error('gone'), { code: 'EPIPE' })),
    })
    expect(await leffler(['solve', 'relaxation'], '', { stdout })).toMatchObject({ status: 0, stderr: '' })
  })
})

it.each([
  [[], 'Usage'],
  [['slove'], 'solve'],
  [['solve'], 'model'],
  [['solve', 'lorentz'], 'did you mean the example "lorenz"'],
  [['solve', folder], 'it is a folder'],
  [['solve', 'relaxation', '--tol', '0'], 'above 0'],
  [['solve', 'relaxation', '--at', '1,,2'], 'not a finite number'],
  [['solve', 'relaxation', '--steps', '2.5'], 'whole number'],
  [['solve', 'relaxation', '--steps', '2', '--dt', '1'], 'cannot be used with'],
  [['solve', 'relaxation', '--set', 'alpha'], 'NAME=VALUE'],
  [['solve', 'relaxation', '--set', 'alfa=1'], 'alfa'],
  [['solve', 'relaxation', '--method', 'magic'], 'magic'],
  [['examples', '--out', join(folder, 'missing', 'list.txt')], 'cannot write'],
  [['serve', '--port', '70000'], 'at most 65535'],
])('refuses %j with status 2', async (args, message) => {
  expect(await leffler(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

it('lists examples and methods, and prints an example', async () => {
  expect((await leffler(['examples'])).stdout).toMatch(/^NAME +TOPIC +TITLE\nrelaxation +First steps/)
  expect((await leffler(['examples', 'lorenz'])).stdout).toContain('D^alpha z = x y - beta z')
  expect(JSON.parse((await leffler(['methods', '--format', 'json'])).stdout)[0].id).toBe('auto')
  expect((await leffler(['--help'])).status).toBe(0)
})

it('streams long arrays as valid JSON', () => {
  const t = Float64Array.from({ length: 20_000 }, (_, i) => i / 7)
  const chunks = [...jsonChunks({ t, absent: undefined, list: [NaN, 'a"'] })]
  expect(chunks.length).toBeGreaterThan(2)
  expect(JSON.parse(chunks.join(''))).toEqual({ t: [...t], list: [null, 'a"'] })
})
