import Database from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { forkWorkers } from '../../../src/main/pool/fork'
import { answer } from '../../../src/main/routes'
import { Shelf } from '../../../src/main/solutions/shelf'
import { HISTORY_FILE, openDatabase } from '../../../src/main/store/database'
import { writeRunFile } from '../../../src/main/store/run-file'
import { openStore } from '../../../src/main/store/store'
import { uniforms } from '../../../src/solver/math/random'
import { scratchFolder } from '../../support/scratch'
import { ENDLESS, RELAXATION, RELAXATION_AT_1 } from '../fixtures'
import { ALL, integrityOf, isWhole, numberedRun, serviceApart, serviceHere, withDatabase } from './services'

const RUNS = 60
/** Five runs fill a page, as with real models. */
const NOTES = 'n'.repeat(700)
const PAGE = 4096
const NOBODY = 65534

function open(folder, database) {
  const store = openStore(folder, database)
  onTestFinished(() => store.close())
  return store
}

function filled(count = RUNS) {
  const folder = scratchFolder()
  const store = openStore(folder)
  for (let k = 1; k <= count; k++) store.runs.import({ ...numberedRun(k, 500), notes: NOTES })
  store.models.save({ name: 'kept', text: RELAXATION.text })
  store.close()
  return folder
}

/** The runs that open with results. Any that opens with wrong ones fails the test. */
function wholeRuns(store) {
  return store.runs.list(ALL).runs.filter(({ id }) => {
    const { value: solution } = store.attempt(() => store.runs.solution(id))
    if (solution) expect(isWhole(store.runs.get(id), solution)).toBe(true)
    return solution
  })
}

function startRun(store) {
  const context = {
    store,
    pool: { run: async () => numberedRun(0, 15_000).solution },
    shelf: new Shelf(() => undefined),
  }
  return answer('runs/start', { ...numberedRun(0, 2), solution: undefined }, context)
}

async function expectUnsaved(store, cause) {
  const { view } = await startRun(store)
  expect(view).toMatchObject({ rows: 15_000, solution: { warnings: [expect.stringMatching(cause)] } })
}

test('a killed worker fails its own run, and the next one is saved', async () => {
  const busy = []
  const { ask, call } = serviceHere(scratchFolder(), (listeners) => {
    const worker = forkWorkers()(listeners)
    return { ...worker, send: (message) => (busy.push(worker), worker.send(message)) }
  })
  const doomed = ask('runs/start', { ...ENDLESS, name: 'doomed' })
  await doomed.underWay
  busy[0].kill()
  expect((await doomed).refusal.message).toContain('ended unexpectedly')
  const { view } = await call('runs/start', { ...RELAXATION, name: 'next' })
  expect(view.solution.series[0].values.at(-1)).toBeCloseTo(RELAXATION_AT_1, 7)
  expect((await call('runs/list', ALL)).runs.map(({ status }) => status)).toEqual(['done', 'failed'])
  expect((await call('runs/open', { id: 1 })).run).toMatchObject({ text: ENDLESS.text })
})

describe('a disk that takes no more', () => {
  test.each([
    ['max_page_count = 1', 'max_page_count = 100000', /not saved: the disk is full/],
    ['query_only = ON', 'query_only = OFF', /not saved: .*read-only/],
  ])('under %s a run gives its solution and says that it was not saved', async (fault, cure, cause) => {
    const folder = filled(3)
    const database = openDatabase(folder)
    const store = open(folder, database)
    database.db.pragma(fault)
    await expectUnsaved(store, cause)
    expect(store.attempt(() => store.runs.import(numberedRun(9))).fault).toBeDefined()
    expect(store.runs.list(ALL).runs.filter(({ status }) => status !== 'failed')).toHaveLength(3)
    database.db.pragma(cure)
    expect((await startRun(store)).view.solution.warnings).toEqual([])
    expect([wholeRuns(store).length, ...integrityOf(folder)]).toEqual([4, 'ok'])
  })

  test.skipIf(spawnSync('prlimit', ['--version']).error)(
    'writes that the system refuses lose no acknowledged run',
    async () => {
      const folder = filled(3)
      const service = await serviceApart(folder)
      spawnSync('prlimit', [`--pid=${service.pid}`, '--fsize=400000'])
      const answers = []
      for (let k = 4; k < 40; k++)
        answers.push(await service.ask('runs/import', { name: 'file', bytes: writeRunFile(numberedRun(k)) }))
      expect(answers.at(-1).refusal.message).toMatch(/disk .* full/)
      await service.stop('SIGKILL')
      const saved = answers.filter(({ output }) => output).length
      expect(saved).toBeGreaterThan(5)
      expect([wholeRuns(open(folder)).length, ...integrityOf(folder)]).toEqual([3 + saved, 'ok'])
    },
  )
})

/** Permissions mean nothing to root. */
async function unprivileged(action) {
  if (process.geteuid() !== 0) return action()
  process.seteuid(NOBODY)
  try {
    return await action()
  } finally {
    process.seteuid(0)
  }
}

test.skipIf(process.platform === 'win32').each([
  ['file', 0o777],
  ['folder', 0o555],
])('a read-only %s still shows its runs, and is left as it is', async (_, folderMode) => {
  const folder = filled(3)
  const file = join(folder, HISTORY_FILE)
  const before = readFileSync(file)
  chmodSync(file, 0o444)
  chmodSync(folder, folderMode)
  onTestFinished(() => chmodSync(folder, 0o700))
  await unprivileged(async () => {
    const store = open(folder)
    expect(store.notices).toEqual([expect.stringMatching(/Nothing can be saved .* read-only/)])
    expect(wholeRuns(store)).toHaveLength(3)
    await expectUnsaved(store, /not saved: .*read-only/)
  })
  expect(readFileSync(file).equals(before)).toBe(true)
})

test('a newer file is left untouched', async () => {
  const folder = filled(1)
  withDatabase(folder, (db) => db.exec('CREATE TABLE future (x); PRAGMA user_version = 999'))
  const before = readFileSync(join(folder, HISTORY_FILE))
  const store = open(folder)
  expect(store.notices).toEqual([expect.stringContaining('newer version')])
  await expectUnsaved(store, /not saved: .*newer version/)
  expect(readFileSync(join(folder, HISTORY_FILE)).equals(before)).toBe(true)
})

test('a history that is removed under a running service does not pretend to save', async () => {
  const folder = filled(1)
  const store = open(folder)
  if (process.platform === 'win32') return expect(() => rmSync(join(folder, HISTORY_FILE))).toThrow()
  rmSync(join(folder, HISTORY_FILE))
  await expectUnsaved(store, /not saved/)
})

describe('a damaged file', () => {
  const pagesOf = (folder, name, type) =>
    withDatabase(folder, (db) =>
      db.prepare('SELECT pageno FROM dbstat WHERE name = ? AND pagetype = ?').pluck().all(name, type),
    )
  const wipe = (bytes, page) => bytes.fill(7, (page - 1) * PAGE, page * PAGE)

  function damage(folder, change) {
    const damaged = change(readFileSync(join(folder, HISTORY_FILE)))
    writeFileSync(join(folder, HISTORY_FILE), damaged)
    return damaged
  }

  test.each([
    ['its header wiped', RUNS, (bytes) => bytes.fill(7, 0, 100)],
    ['its last third cut off', RUNS / 2, (bytes) => bytes.subarray(0, (bytes.length * 2) / 3 + 5)],
    ['a page of runs wiped', RUNS - 5, (bytes, folder) => wipe(bytes, pagesOf(folder, 'runs', 'leaf')[0])],
    ['an index wiped', RUNS, (bytes, folder) => wipe(bytes, pagesOf(folder, 'runs_listed', 'leaf')[0])],
    ['all its tables wiped', 0, (bytes) => bytes.fill(7, PAGE)],
    ['another file in its place', 0, () => Buffer.from('not a database')],
  ])('with %s is set aside, and at least %i runs are rescued', async (_, least, change) => {
    const folder = filled()
    const damaged = damage(folder, (bytes) => change(bytes, folder))
    const store = open(folder)
    const rescued = wholeRuns(store).length
    expect(rescued).toBeGreaterThanOrEqual(least)
    expect(store.notices).toEqual([expect.stringContaining(`(${rescued} with their results)`)])
    expect(store.models.list()).toHaveLength(least > 0 ? 1 : 0)
    const aside = readdirSync(folder).find((name) => /damaged.*Z$/.test(name))
    expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true)
    const { run } = await startRun(store)
    expect([run.id, run.status, ...integrityOf(folder)]).toEqual([least > 0 ? RUNS + 1 : 1, 'done', 'ok'])
  })

  test('with damaged arrays shows no numbers of them, and is rescued at the next start', async () => {
    const folder = filled()
    const page = pagesOf(folder, 'solution_parts', 'overflow')[0]
    damage(folder, (bytes) => wipe(bytes, page))
    const openFirst = (store) => answer('runs/open', { id: 1 }, { store })
    const first = open(folder)
    expect(await openFirst(first)).toEqual({
      run: expect.objectContaining({ message: expect.stringContaining('damaged') }),
    })
    first.close()
    const second = open(folder)
    expect((await openFirst(second)).run.message).toContain('damaged')
    expect([wholeRuns(second).length, ...integrityOf(folder)]).toEqual([RUNS - 1, 'ok'])
  })

  test('with any pages wiped gives no wrong number, and takes new runs by the second start', async () => {
    const [sound, random] = [filled(), uniforms(3)]
    for (let trial = 0; trial < 12; trial++) {
      const folder = scratchFolder()
      cpSync(sound, folder, { recursive: true })
      damage(folder, (bytes) => {
        for (let n = 0; n < 4; n++) wipe(bytes, 2 + Math.floor(random() * (bytes.length / PAGE - 1)))
        return bytes
      })
      const first = openStore(folder)
      wholeRuns(first)
      await startRun(first)
      first.close()
      expect((await startRun(open(folder))).view.solution.warnings).toEqual([])
    }
  })

  test('with a damaged log keeps every acknowledged run', async () => {
    const [live, folder] = [scratchFolder(), scratchFolder()]
    const store = open(live)
    for (let k = 1; k <= 3; k++) store.runs.import(numberedRun(k))
    store.state.save({ theme: '"dark"' })
    cpSync(live, folder, { recursive: true, filter: (path) => !path.endsWith('-shm') })
    const log = join(folder, `${HISTORY_FILE}-wal`)
    writeFileSync(log, Buffer.alloc(statSync(log).size, 7))
    expect([wholeRuns(open(folder)).length, ...integrityOf(folder)]).toEqual([3, 'ok'])
  })
})

describe('two instances', () => {
  test('start together on a new folder, save together, and outlive each other', async () => {
    const folder = scratchFolder()
    const both = await Promise.all([serviceApart(folder), serviceApart(folder)])
    const saves = Array.from({ length: 40 }, (_, k) =>
      both[k % 2].call('runs/start', { name: `run ${k}`, text: numberedRun(k, 2).text, settings: {} }),
    )
    const saved = await Promise.all(saves)
    for (const [k, { run }] of saved.entries()) {
      const { run: seen, view } = await both[1 - (k % 2)].call('runs/open', { id: run.id })
      expect([seen.name, isWhole(seen, view.solution)]).toEqual([`run ${k}`, true])
    }

    await both[0].ask('runs/start', { ...ENDLESS, name: 'endless' }).underWay
    const newest = async () => (await both[1].call('runs/list', ALL)).runs[0].status
    expect(await newest()).toBe('running')
    await both[0].stop('SIGKILL')
    expect([await newest(), ...integrityOf(folder)]).toEqual(['interrupted', 'ok'])
  })

  test('that start together on a damaged file end up with one history', async () => {
    const folder = filled()
    writeFileSync(join(folder, HISTORY_FILE), readFileSync(join(folder, HISTORY_FILE)).fill(7, 0, 100))
    const both = await Promise.all([serviceApart(folder), serviceApart(folder)])
    for (const { call } of both)
      await call('runs/import', { name: 'file', bytes: writeRunFile(numberedRun(0)) })
    for (const { call } of both) expect((await call('runs/list', ALL)).total).toBe(RUNS + 2)
  })

  test('a history that another program holds costs a run only its saving', async () => {
    const folder = filled(1)
    const database = openDatabase(folder)
    const store = open(folder, database)
    database.db.pragma('busy_timeout = 10')
    const holder = new Database(join(folder, HISTORY_FILE)).exec('BEGIN IMMEDIATE')
    onTestFinished(() => void holder.close())
    await expectUnsaved(store, /not saved: another program/)
  })
})
