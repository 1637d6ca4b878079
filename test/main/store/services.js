import Database from 'better-sqlite3'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { forkWorkers } from '../../../src/main/pool/fork'
import { startService } from '../../../src/main/service'
import { HISTORY_FILE } from '../../../src/main/store/database'
import { pack, unpack } from '../../../src/shared/codec'
import { startServe } from '../../support/serve'
import { caller } from '../fixtures'

export const ALL = { offset: 0, count: 100_000 }

const calling = (ask) => async (route, input) => {
  const { output, refusal } = await ask(route, input)
  if (refusal) throw Object.assign(new Error(refusal.message), { kind: refusal.kind })
  return output
}

/** The service in this process, with real workers. `call` gives a route's output, or throws its refusal. */
export function serviceHere(folder, startWorker = forkWorkers()) {
  const service = startService(folder, startWorker)
  const { ask, receive } = caller((message) => connection.receive(message))
  const connection = service.connect(receive)
  onTestFinished(() => service.close())
  return { ask, call: calling(ask), close: service.close }
}

/** The built service in a process of its own. `closed` settles once its last message has arrived. */
export async function serviceApart(folder) {
  const server = await startServe(folder)
  onTestFinished(() => server.stop('SIGKILL'))
  const socket = new WebSocket(`${server.address.replace('http', 'ws')}socket`, {
    origin: new URL(server.address).origin,
  })
  await once(socket, 'open')
  const { ask, receive } = caller((message) => socket.send(pack(message)))
  socket.on('message', (bytes) => receive(unpack(bytes))).on('error', () => undefined)
  const closed = new Promise((resolve) => socket.once('close', resolve))
  return { ...server, ask, call: calling(ask), closed }
}

export function withDatabase(folder, action) {
  const db = new Database(join(folder, HISTORY_FILE))
  try {
    return action(db)
  } finally {
    db.close()
  }
}

export const integrityOf = (folder) =>
  withDatabase(folder, (db) => [
    db.pragma('integrity_check', { simple: true }),
    ...db.pragma('foreign_key_check'),
  ])

/** A run whose every number follows from `k`: y = k + t. */
export function numberedRun(k, rows = 2000) {
  const t = new Float64Array(rows).map((_, i) => i / (rows - 1))
  return {
    name: `run ${k}`,
    notes: '',
    text: `D^1 y = 1\ny(0) = ${k}\nt in [0, 1]`,
    settings: {},
    programVersion: '0.1.0',
    createdAt: Date.now(),
    solution: {
      method: 'auto',
      variant: 'repaired',
      t,
      series: [{ name: 'y', kind: 'unknown', values: t.map((time) => k + time) }],
      error: {},
      stats: { steps: rows - 1, seconds: 0 },
      warnings: [],
    },
  }
}

/** Whether a run and its solution are those of a `numberedRun`, from t = 0 to 1. */
export function isWhole({ name, text, status }, { t, series }) {
  const k = Number(name.split(' ')[1])
  const [{ values }] = series
  return (
    status === 'done' &&
    text === numberedRun(k, 2).text &&
    t[0] === 0 &&
    t.at(-1) === 1 &&
    t.every((time, i) => Math.abs(values[i] - k - time) < 1e-9)
  )
}
