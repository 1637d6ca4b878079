import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { HISTORY_FILE } from '../../../src/main/store/database'
import { writeRunFile } from '../../../src/main/store/run-file'
import { uniforms } from '../../../src/solver/math/random'
import { scratchFolder } from '../../support/scratch'
import { ALL, integrityOf, isWhole, numberedRun, serviceApart } from './services'

const HISTORIES = 4
const KILLS_EACH = 50
/** Starting workers costs more than all else, so most rounds do without: an import saves by the same code. */
const SOLVING_EVERY = 10
const AT_ONCE = 3
const ROWS = 20_000

const WITHOUT_WORKERS = `--import=data:text/javascript,${encodeURIComponent(
  "if (process.argv[1].endsWith('worker.js')) process.exit()",
)}`

/** What the log shows of the moment of death. A save empties it before it is acknowledged. */
function momentOf(folder) {
  const file = join(folder, `${HISTORY_FILE}-wal`)
  const log = existsSync(file) ? readFileSync(file) : Buffer.alloc(0)
  if (log.length === 0) return 'between writes'
  const frame = 24 + 4096
  // Only the last frame of a transaction has the size of the database in its second word.
  const isCommitted =
    log.length > 32 && (log.length - 32) % frame === 0 && log.readUInt32BE(log.length - frame + 4) > 0
  return isCommitted ? 'after a commit' : 'inside a transaction'
}

async function expectWhole(service, acknowledged) {
  for (const [id, name] of acknowledged) {
    const { run, view } = await service.call('runs/open', { id })
    expect([run.name, view.rows >= ROWS, isWhole(run, view.solution)]).toEqual([name, true, true])
  }
}

/** Keeps the service saving, and kills it at `share` of one save's time after an acknowledgement. */
async function killWhileSaving(service, save, share) {
  const acknowledged = new Map()
  const times = []
  const steady = Promise.withResolvers()
  async function keepSaving() {
    for (;;) {
      const { id, name } = await save()
      acknowledged.set(id, name)
      if (times.push(performance.now()) === 2) steady.resolve()
    }
  }
  await Promise.race([steady.promise, ...Array.from({ length: AT_ONCE }, keepSaving)])
  await sleep(share * (times[1] - times[0]))
  await service.stop('SIGKILL')
  await service.closed
  return acknowledged
}

/** Kills one service after another on the same history. Gives the moments of death. */
async function survive(random) {
  const folder = scratchFolder()
  const all = new Map()
  const moments = []
  let k = 0
  for (let kill = 1; kill <= KILLS_EACH; kill++) {
    const isSolving = kill % SOLVING_EVERY === 0
    vi.stubEnv('NODE_OPTIONS', isSolving ? '' : WITHOUT_WORKERS)
    // Nothing else opens the file between the rounds, so it is the service that recovers it.
    const service = await serviceApart(folder)
    const solve = ({ name, text }) =>
      service.call('runs/start', { name, text, settings: { points: ROWS } }).then(({ run }) => run)
    const bring = (run) => service.call('runs/import', { name: 'file', bytes: writeRunFile(run) })
    const save = () => (isSolving ? solve : bring)(numberedRun(++k, ROWS))
    for (const [id, name] of await killWhileSaving(service, save, random())) {
      expect(all.has(id), `the id ${id} is given twice`).toBe(false)
      all.set(id, name)
    }
    moments.push(momentOf(folder))
    if (kill % 10 === 0) console.log(kill, all.size, moments.map((m) => m[0]).join(''))
  }

  const service = await serviceApart(folder)
  expect((await service.call('app/info')).notices).toEqual([])
  await expectWhole(service, all)
  // A run that was not acknowledged is whole too, or else says that it was interrupted.
  const { runs } = await service.call('runs/list', ALL)
  const others = runs.filter(({ id, status }) => !all.has(id) && status !== 'interrupted')
  await expectWhole(service, new Map(others.map(({ id, name }) => [id, name])))
  await service.stop()
  expect(integrityOf(folder)).toEqual(['ok'])
  console.log('end', all.size, runs.length, others.length)
  return moments
}

test(
  `${HISTORIES * KILLS_EACH} kills while saving lose no acknowledged run`,
  { timeout: 1_200_000 },
  async () => {
    onTestFinished(() => vi.unstubAllEnvs())
    // Only a tidy exit writes Node's compile cache, which shortens all the later starts.
    await (await serviceApart(scratchFolder())).stop()
    const histories = Array.from({ length: HISTORIES }, (_, stream) => survive(uniforms(8, stream)))
    const moments = (await Promise.all(histories)).flat()
    const count = (moment) => moments.filter((other) => other === moment).length
    expect(count('inside a transaction')).toBeGreaterThan(0)
    expect(count('inside a transaction') + count('after a commit')).toBeGreaterThan(20)
  },
)
