import { utilityProcess } from 'electron'
import { bundled } from '../paths'
import type { StartWorker } from '../pool/protocol'

/** To be called only after the app is ready. */
export const startUtilityWorker: StartWorker = ({ onMessage, onExit }) => {
  const child = utilityProcess.fork(bundled('worker.js'), [], { serviceName: 'Leffler solver' })
  child.on('message', onMessage)
  // `exit` follows. Without a listener, this event would be an uncaught exception in the main process.
  child.on('error', (type, location) => console.error(`A solver process failed: ${type} in ${location}`))
  child.on('exit', onExit)
  return {
    send: (message) => child.postMessage(message),
    kill() {
      // A process that has not yet spawned cannot be killed.
      if (!child.kill()) child.once('spawn', () => child.kill())
    },
  }
}
