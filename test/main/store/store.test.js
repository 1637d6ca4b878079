import Database from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { answer } from '../../../src/main/routes'
import { Shelf } from '../../../src/main/solutions/shelf'
import { HISTORY_FILE, openDatabase } from '../../../src/main/store/database'
import { Runs } from '../../../src/main/store/runs'
import { openStore } from '../../../src/main/store/store'
import { scratchFolder } from '../../support/scratch'
import { RELAXATION, solutionOf } from '../fixtures'

const PAGE = { offset: 0, count: 10 }
const newRun = (name) => ({
  name,
  text: 'text',
  settings: { tol: 1e-6 },
  method: 'm',
  programVersion: '1',
  createdAt: Date.now(),
})

function open(folder) {
  const store = openStore(folder)
  onTestFinished(() => store.close())
  return store
}

function alter(folder, sql) {
  new Database(join(folder, HISTORY_FILE)).exec(sql).close()
}

test('a run comes back whole in another instance, with fields that the store has never heard of', () => {
  const folder = scratchFolder()
  const [writer, reader] = [open(folder), open(folder)]
  const solution = { ...solutionOf(1_100_000, Math.exp), grid: { x: Float64Array.of(1, NaN) } }
  const id = writer.runs.begin(newRun('big'))
  writer.runs.finish(id, { status: 'done', digits: 9 }, solution)
  expect(reader.runs.get(id)).toMatchObject({
    status: 'done',
    digits: 9,
    settings: { tol: 1e-6 },
    starred: false,
  })
  const loaded = reader.runs.solution(id)
  expect(loaded.grid).toEqual(solution.grid)
  expect(
    Buffer.from(loaded.series[0].values.buffer).equals(Buffer.from(solution.series[0].values.buffer)),
  ).toBe(true)
})

test('search takes text literally and in any case; a delete can be undone', () => {
  const { runs } = open(scratchFolder())
  const [first, second] = ["Ψ at 50% '; DROP TABLE runs", 'plain'].map((name) => runs.begin(newRun(name)))
  const found = (query) => runs.list({ ...PAGE, ...query }).runs.map(({ id }) => id)
  runs.update({ id: second, notes: 'Figure 3', starred: true })
  expect([found({}), found({ search: '%' }), found({ search: 'ψ' })]).toEqual([
    [second, first],
    [first],
    [first],
  ])
  expect([found({ search: 'figure' }), found({ starred: true })]).toEqual([[second], [second]])
  runs.setDeleted(second, true)
  runs.purgeDeleted()
  expect(found({})).toEqual([first])
  runs.setDeleted(second, false)
  expect(runs.list(PAGE).total).toBe(2)
})

test('10,000 runs are paged', () => {
  const { db } = openDatabase(scratchFolder())
  const runs = new Runs(db)
  db.transaction(() => Array.from({ length: 10_000 }, (_, i) => runs.begin(newRun(`run ${i}`))))()
  expect(runs.list({ offset: 9999, count: 5 })).toMatchObject({ total: 10_000, runs: [{ name: 'run 0' }] })
  expect(runs.list({ ...PAGE, search: 'run 999' }).total).toBe(11)
  db.close()
})

test('models and state survive a restart', () => {
  const folder = scratchFolder()
  const store = open(folder)
  const { id } = store.models.save({ name: 'a', text: '1' })
  store.models.save({ id, name: 'b', text: '2' })
  store.models.delete(store.models.save({ name: 'c', text: '3' }).id)
  store.state.save('theme', '"dark"')
  store.close()
  const again = open(folder)
  expect(again.models.list()).toMatchObject([{ id, name: 'b', text: '2' }])
  expect(again.state.load()).toEqual({ theme: '"dark"' })
})

test('only the runs of a dead instance become interrupted', () => {
  const folder = scratchFolder()
  const { runs } = open(folder)
  const [dead, live] = ['dead', 'live'].map((name) => runs.begin(newRun(name)))
  alter(
    folder,
    `UPDATE runs SET owner_pid = iif(id = ${dead}, ${spawnSync(process.execPath, ['-v']).pid}, ${process.ppid})`,
  )
  const second = open(folder).runs
  expect([second.get(dead).status, second.get(live).status]).toEqual(['interrupted', 'running'])
})

test('a newer file is left untouched', () => {
  const folder = scratchFolder()
  alter(folder, 'CREATE TABLE future (x); PRAGMA user_version = 999')
  const before = readFileSync(join(folder, HISTORY_FILE))
  const store = open(folder)
  store.runs.begin(newRun('in memory'))
  expect(store).toMatchObject({ durable: false, notices: [expect.stringContaining('newer version')] })
  expect(readFileSync(join(folder, HISTORY_FILE))).toEqual(before)
})

test.each([
  ['header', (bytes) => bytes.fill(7, 0, 100)],
  ['tables', (bytes) => bytes.fill(7, 4096)],
  ['length', (bytes) => bytes.subarray(0, 6000)],
])('a file with damaged %s is set aside', (_, damage) => {
  const folder = scratchFolder()
  openStore(folder).close()
  const damaged = damage(readFileSync(join(folder, HISTORY_FILE)))
  writeFileSync(join(folder, HISTORY_FILE), damaged)
  expect(open(folder)).toMatchObject({ durable: true, notices: [expect.stringContaining('damaged')] })
  const aside = readdirSync(folder).find((name) => /damaged.*Z$/.test(name))
  expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true)
})

test('damaged arrays are never shown as numbers', () => {
  const folder = scratchFolder()
  const { runs } = open(folder)
  const id = runs.begin(newRun('run'))
  runs.finish(id, { status: 'done' }, solutionOf(10, Math.sin))
  alter(folder, 'UPDATE solution_parts SET bytes = zeroblob(length(bytes))')
  expect(() => runs.solution(id)).toThrow('checksum')
})

test.each([
  ['max_page_count = 30', 'the disk is full'],
  ['query_only = ON', 'read-only'],
])('under %s a run still gives its solution, and says that it was not saved', async (pragma, cause) => {
  const { db } = openDatabase(scratchFolder())
  db.pragma(pragma)
  const context = {
    store: { runs: new Runs(db), durable: true },
    pool: { run: async () => solutionOf(15_000, Math.sin) },
    shelf: new Shelf(() => undefined),
  }
  const { view } = await answer('runs/start', { ...RELAXATION, name: 'run' }, context)
  expect(view).toMatchObject({ rows: 15_000, solution: { warnings: [expect.stringContaining(cause)] } })
  expect(context.store.runs.list(PAGE).runs.filter(({ status }) => status !== 'failed')).toEqual([])
  db.close()
})
