import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readRunFile, writeRunFile } from '../../../src/main/store/run-file'
import { InputError } from '../../../src/solver/errors'
import { uniforms } from '../../../src/solver/math/random'
import { MODELS } from '../../fixtures/models'
import { leffler } from '../../support/cli'
import { scratchFolder } from '../../support/scratch'
import { ALL, numberedRun, serviceHere } from './services'

const FIXTURES = join(import.meta.dirname, '../../fixtures')
const FILE = readFileSync(join(FIXTURES, 'run-1.fderun'))

function changed(change) {
  const run = readRunFile('file', FILE)
  change(run)
  return writeRunFile(run)
}

const sealed = (body) =>
  Buffer.concat([
    Buffer.from(`leffler-run 1 ${body.length} ${createHash('sha256').update(body).digest('hex')}\n`),
    body,
  ])

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith('.fderun')))(
  '%s repeats without its data file',
  async (name) => {
    const path = join(FIXTURES, name)
    const run = readRunFile(name, readFileSync(path))
    expect(run).toMatchObject({ ...MODELS.data, name: 'data', notes: 'Driven by a ramp' })
    expect(run.settings.data.f).toMatchObject({ t: [0, 1, 2], values: [0, 1, 2] })
    expect(run.solution.series[0].values[0]).toBeCloseTo(4 / (3 * Math.sqrt(Math.PI)), 7)
    const { status, stdout } = await leffler(['repeat', path, '--format', 'json'])
    expect([status, JSON.parse(stdout).verdict]).toEqual([0, expect.stringMatching(/identical|agrees/)])
  },
)

test('every kind of run goes from one history to another, and repeats exactly', async () => {
  const [mine, yours] = [serviceHere(scratchFolder()), serviceHere(scratchFolder())]
  const requests = [
    ...['ode', 'pde', 'ensemble', 'failed'].map((name) => MODELS[name]),
    { text: MODELS.ensemble.text, settings: { steps: 200, paths: 600 } },
    { text: MODELS.failed.text, settings: { method: 'pece', steps: 100 } },
    { text: `${MODELS.ode.text}\nlet r = sqrt(y - 0.5)\nexact y = 1`, settings: {} },
  ]
  for (const request of requests) {
    const sent = await mine.call('runs/start', { ...request, name: 'sent' })
    const bytes = await mine.call('runs/export', { id: sent.run.id })
    const { id, text, settings } = await yours.call('runs/import', { name: 'sent.fderun', bytes })
    expect(settings.seed).toBe(sent.view.solution.noise?.seed)
    expect((await yours.call('runs/open', { id })).view.solution).toEqual(sent.view.solution)
    const { view } = await yours.call('runs/start', { name: 'again', text, settings })
    expect(await yours.call('runs/compare', { id, repeat: view.id })).toMatchObject({ verdict: 'identical' })
  }
})

test.each([
  ['ode', { tol: 1e-10 }],
  ['pde', { tol: 1e-7 }],
])('the %s run on another mesh agrees, and one of another model does not', async (name, settings) => {
  const { call } = serviceHere(scratchFolder())
  const { text } = MODELS[name]
  const { run } = await call('runs/start', { name, text, settings })
  const stored = readRunFile('file', await call('runs/export', { id: run.id }))
  const verdictOf = async (change) => {
    const file = writeRunFile({ ...stored, settings: {}, ...change })
    return JSON.parse((await leffler(['repeat', '-', '--format', 'json'], file)).stdout)
  }
  expect(await verdictOf({})).toMatchObject({ verdict: 'agrees' })
  expect(await verdictOf({ text: text.replace(/0\) = (1|sin)/, '0) = 1.001 * $1') })).toMatchObject({
    verdict: 'differs',
  })
})

test.each([
  ['a value', ({ solution }) => (solution.series[0].values[1] *= 1.01), /y is off by 1\.0e-2 .* t = 2\./],
  ['a gap', ({ solution }) => (solution.series[0].values[0] = NaN), /y is not comparable at t = 1\./],
  ['its data', ({ settings }) => (settings.data.f.values[2] = 3), /y is off/],
  ['a name', ({ solution }) => (solution.series[0].name = 'z'), /same series/],
  [
    'its ending',
    ({ solution }) => (solution.failure = { time: 2, cause: 'blow-up', message: '' }),
    /failed at/,
  ],
])('a file that was changed in %s does not repeat', async (_, change, why) => {
  expect(await leffler(['repeat', '-'], changed(change))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(why),
  })
})

test.each([
  ['is empty', Buffer.alloc(0)],
  ['is not a run file', Buffer.from(MODELS.ode.text)],
  ['newer Leffler: it has format 2', Buffer.from('leffler-run 2 whatever comes')],
  [`cut short: it has 300 of ${FILE.length} bytes`, FILE.subarray(0, 300)],
  ['first line', FILE.subarray(0, 30)],
  ['fails its checksum', Buffer.from(FILE).fill(0, 200, 201)],
  ['not MessagePack', sealed(Buffer.of(0xc1))],
  ['expected object', sealed(Buffer.of(1))],
  ['settings.steps', changed(({ settings }) => (settings.steps = 'many'))],
  ['"script"', changed(({ settings }) => (settings.script = 'x'))],
  ['one value for each point', changed(({ solution }) => (solution.t = Float64Array.of(1)))],
  ['solution.t', changed(({ solution }) => (solution.t[0] = NaN))],
  ['solution.series', changed(({ solution }) => (solution.series = []))],
  ['createdAt', changed((run) => (run.createdAt = 9e15))],
])('a bad file is refused: %s', async (cause, bytes) => {
  expect(await leffler(['repeat', '-'], bytes)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  })
})

test('the model and settings of a file are judged like any others', async () => {
  for (const change of [
    (run) => (run.text = 'D^0.5 y = process.exit()'),
    (run) => (run.settings.tol = -1),
    (run) => (run.settings.data.f.t = [2, 1, 0]),
    (run) => run.settings.data.f.values.pop(),
  ])
    expect(await leffler(['repeat', '-'], changed(change))).toMatchObject({ status: 2, stdout: '' })
})

test('a refused file leaves nothing in the history', async () => {
  const { call } = serviceHere(scratchFolder())
  const bytes = writeRunFile(numberedRun(1)).subarray(0, 1000)
  await expect(call('runs/import', { name: 'half.fderun', bytes })).rejects.toThrow(
    '“half.fderun” is cut short',
  )
  expect((await call('runs/list', ALL)).total).toBe(0)
})

test('random bytes under a right checksum give a run or a clear refusal', () => {
  const random = uniforms(5)
  const refusals = []
  for (let trial = 0; trial < 1000; trial++) {
    const body = Buffer.from(FILE.subarray(FILE.indexOf('\n') + 1))
    body[Math.floor(random() * body.length)] = Math.floor(random() * 256)
    try {
      readRunFile('file', sealed(body))
    } catch (error) {
      refusals.push(error)
    }
  }
  expect(refusals.length).toBeGreaterThan(100)
  expect(refusals.filter((error) => !(error instanceof InputError))).toEqual([])
})
