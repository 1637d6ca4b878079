import { Worker } from 'node:worker_threads'
import { bundled } from '../paths'
import type { StartWorker } from './protocol'

/** Starts workers as threads of this process, which is quicker than forking but isolates them less. */
export function threadWorkers(): StartWorker {
  return ({ onMessage, onExit }) => {
    // A busy thread reads no messages, so a cancel goes through shared memory.
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
    const thread = new Worker(bundled('job-thread.js'), { workerData: cancelled, execArgv: [] })
    thread.on('message', onMessage)
    thread.on('error', (error) => console.error(String(error)))
    thread.on('exit', onExit)
    return {
      send(message) {
        Atomics.store(cancelled, 0, message.type === 'cancel' ? 1 : 0)
        if (message.type === 'job') thread.postMessage(message)
      },
      kill: () => void thread.terminate(),
    }
  }
}
