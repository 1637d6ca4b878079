import { copyFileSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { HISTORY_FILE } from '../../../src/main/store/database'
import { MIGRATIONS } from '../../../src/main/store/migrations'
import { RUN_FILE_VERSION } from '../../../src/main/store/run-file'
import { MODELS, RAMP_CSV } from '../../fixtures/models'
import { scratchFolder } from '../../support/scratch'
import { RELAXATION_AT_1 } from '../fixtures'
import { ALL, integrityOf, serviceHere, withDatabase } from './services'

const FIXTURES = join(import.meta.dirname, '../../fixtures')
/** E_½(−½) = e^¼·erfc(½). */
const RELAXATION_AT_QUARTER = 0.615690344192926
/** The half integral of t is t^(3/2) / Γ(5/2). */
const rampAt = (t) => t ** 1.5 / (0.75 * Math.sqrt(Math.PI))
const near = (digits, ...values) => values.map((value) => expect.closeTo(value, digits))

test('the formats of this version have their fixtures', () => {
  for (const name of [`history-${MIGRATIONS.length}.sqlite`, `run-${RUN_FILE_VERSION}.fderun`])
    expect(existsSync(join(FIXTURES, name)), `node test/fixtures/write.js writes ${name}`).toBe(true)
})

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith('.sqlite')))(
  '%s opens whole',
  async (name) => {
    const folder = scratchFolder()
    copyFileSync(join(FIXTURES, name), join(folder, HISTORY_FILE))
    // Within a week of the delete.
    vi.setSystemTime(
      withDatabase(folder, (db) => db.prepare('SELECT max(created_at) FROM runs').pluck().get()),
    )
    onTestFinished(() => vi.useRealTimers())
    const { call } = serviceHere(folder)
    expect((await call('app/info')).notices).toEqual([])
    expect((await call('runs/list', ALL)).runs).toMatchObject([
      { name: 'data', imported: true, notes: 'Driven by a ramp' },
      { name: 'data', imported: false },
      { name: 'failed', status: 'failed' },
      { name: 'ensemble', status: 'done' },
      { name: 'pde', status: 'done' },
      { name: 'ode', status: 'done', starred: true, notes: 'Figure 1: α = ½' },
    ])
    await call('runs/restore', { id: 5 })

    const solutions = {}
    for (const { id } of (await call('runs/list', ALL)).runs) {
      const { run, view } = await call('runs/open', { id })
      expect(run).toMatchObject(MODELS[run.name])
      solutions[run.name] = view.solution
    }
    const valuesOf = (name) => [...solutions[name].series[0].values]
    expect(valuesOf('ode')).toEqual(near(7, 1, RELAXATION_AT_QUARTER, RELAXATION_AT_1))
    expect(valuesOf('pde')).toEqual(
      near(5, ...[RELAXATION_AT_QUARTER, RELAXATION_AT_1].flatMap((peak) => [peak * Math.SQRT1_2, peak])),
    )
    expect(valuesOf('data')).toEqual(near(7, rampAt(1), rampAt(2)))
    expect(valuesOf('deleted')).toEqual(near(9, 1))
    expect(valuesOf('failed')[0]).toBeCloseTo(2, 6)
    expect(solutions.failed.failure).toMatchObject({ cause: 'blow-up', time: expect.closeTo(1, 2) })
    // Brownian motion from 3, within three standard errors.
    expect(solutions.ensemble.noise).toEqual({ seed: 7, paths: 400 })
    expect(Math.abs(valuesOf('ensemble').at(-1) - 3)).toBeLessThan(3 / Math.sqrt(400))
    expect(Math.abs(solutions.ensemble.series[0].sd.at(-1) - 1)).toBeLessThan(3 / Math.sqrt(800))

    const [model] = await call('models/list')
    const state = await call('state/load')
    const file = await call('data/find', { name: 'ramp.csv' })
    expect([model, state.theme]).toMatchObject([{ name: 'Ramp', text: MODELS.data.text }, '"dark"'])
    expect(JSON.parse(state['models.attachments'])[model.id].files).toEqual({ 'ramp.csv': file.id })
    const bytes = withDatabase(folder, (db) => db.prepare('SELECT bytes FROM data_files').pluck().get())
    expect([String(bytes), ...integrityOf(folder)]).toEqual([RAMP_CSV, 'ok'])
  },
)

test.each(MIGRATIONS.slice(1).map((_, index) => index + 1))(
  'a history of format %i is migrated',
  async (format) => {
    const folder = scratchFolder()
    withDatabase(folder, (db) =>
      db.exec(`${MIGRATIONS.slice(0, format).join(';')}; PRAGMA user_version = ${format};
      INSERT INTO runs (name, status, created_at, owner_pid, method, program_version, settings, text)
      VALUES ('old', 'cancelled', 0, 1, '', '0', '{}', '')`),
    )
    const { call } = serviceHere(folder)
    expect((await call('runs/list', ALL)).runs).toMatchObject([{ name: 'old', imported: false }])
    expect((await call('app/info')).notices).toEqual([])
  },
)
