// A worker process. Jobs run on a second thread, so that this one still hears a cancel or the parent's end.
import { Worker } from 'node:worker_threads'
import { bundled } from '../paths'
import type { FromWorker, ToWorker } from './protocol'

interface UtilityPort {
  on(event: 'message', listener: (event: { data: ToWorker }) => void): void
  postMessage(message: FromWorker): void
}

const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
const thread = new Worker(bundled('job-thread.js'), { workerData: cancelled })
thread.on('exit', () => process.exit(1))

function receive(message: ToWorker): void {
  Atomics.store(cancelled, 0, message.type === 'cancel' ? 1 : 0)
  if (message.type === 'job') thread.postMessage(message)
}

// Electron ends its utility processes itself; a forked Node process has to notice that it is alone.
const { parentPort } = process as { parentPort?: UtilityPort }
if (parentPort) {
  parentPort.on('message', (event) => receive(event.data))
  thread.on('message', (message: FromWorker) => parentPort.postMessage(message))
} else {
  process.on('message', receive)
  process.on('disconnect', () => process.exit())
  // Ctrl+C reaches the whole process group, and it is for the parent to act on.
  process.on('SIGINT', () => undefined)
  thread.on('message', (message: FromWorker) => process.send?.(message, (error) => error && process.exit()))
  if (!process.connected) process.exit()
}
