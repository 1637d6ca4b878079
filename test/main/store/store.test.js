import Database from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { HISTORY_FILE, openDatabase } from '../../../src/main/store/database'
import { Runs } from '../../../src/main/store/runs'
import { openStore } from '../../../src/main/store/store'
import { scratchFolder } from '../../support/scratch'
import { solutionOf } from '../fixtures'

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
  store.state.save({ theme: '"light"' })
  expect(store.state.save({ theme: '"dark"' })).toEqual({ theme: '"light"' })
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

test('every text is stored as text, whatever SQL it holds', () => {
  const folder = scratchFolder()
  const { runs, models, state, dataFiles } = open(folder)
  const text = `'); DROP TABLE runs; -- "; :search ? %_\\ \0 end`
  const id = runs.begin({ ...newRun(text), text, method: text, settings: { method: text } })
  runs.finish(id, { status: 'failed', message: text })
  runs.update({ id, notes: text })
  models.save({ name: text, text })
  state.save({ [text]: text })
  const file = dataFiles.keep(text, Uint8Array.of(1))
  expect(runs.get(id)).toMatchObject({
    name: text,
    notes: text,
    text,
    message: text,
    settings: { method: text },
  })
  expect([text, "' OR 1 = 1 --"].map((search) => runs.list({ ...PAGE, search }).total)).toEqual([1, 0])
  expect([models.list(), state.load()]).toMatchObject([[{ name: text, text }], { [text]: text }])
  expect([dataFiles.newest(text), dataFiles.bytesOf("' OR 1 = 1 --")]).toEqual([file, undefined])
})

test('a data file is purged only when it is old, has a successor, and nothing remembers it', () => {
  const folder = scratchFolder()
  const { dataFiles, state } = open(folder)
  const files = ['a', 'a', 'a', 'a', 'only'].map((name, i) => dataFiles.keep(name, Uint8Array.of(i)))
  state.save({ 'model.drafts': JSON.stringify([{ attachments: { files: { a: files[1].id } } }]) })
  alter(folder, 'UPDATE data_files SET kept_at = iif(rowid IN (3, 4), kept_at + rowid * 1000, rowid)')
  const again = open(folder).dataFiles
  expect(files.map(({ id }) => again.bytesOf(id)?.[0])).toEqual([undefined, 1, 2, 3, 4])
})

test('a run with a part of its arrays missing shows no numbers', () => {
  const folder = scratchFolder()
  const { runs } = open(folder)
  const id = runs.begin(newRun('run'))
  runs.finish(id, { status: 'done' }, solutionOf(1_100_000, Math.sin))
  alter(folder, 'DELETE FROM solution_parts WHERE part = 1')
  expect(() => runs.solution(id)).toThrow('checksum')
})
