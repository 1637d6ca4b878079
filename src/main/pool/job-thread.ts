import { parentPort, workerData } from 'node:worker_threads'
import { CANCELLED, RefusalError, refusalOf } from '../../shared/refusal'
import type { Progress } from '../../solver/settings'
import { JOBS } from './jobs'
import type { FromWorker, JobOrder } from './protocol'

const PROGRESS_INTERVAL_MS = 50

const cancelled: Int32Array = workerData
const send = (message: FromWorker): void => parentPort?.postMessage(message)

function startProgress(): Progress {
  let lastReport = performance.now()
  return (fraction) => {
    if (Atomics.load(cancelled, 0)) throw new RefusalError(CANCELLED)
    const now = performance.now()
    if (now - lastReport < PROGRESS_INTERVAL_MS) return
    lastReport = now
    send({ type: 'progress', fraction })
  }
}

parentPort?.on('message', ({ kind, input }: JobOrder) => {
  try {
    send({ type: 'done', output: JOBS[kind](input as never, startProgress()) })
  } catch (error) {
    send({ type: 'failed', refusal: refusalOf(error) })
  }
})
send({ type: 'ready' })
