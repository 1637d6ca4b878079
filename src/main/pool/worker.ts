// A worker process. Jobs run on a second thread, so that this one still hears a cancel or the parent's end.
import type { FromWorker, ToWorker } from './protocol'
import { threadWorkers } from './thread'

interface UtilityPort {
  on(event: 'message', listener: (event: { data: ToWorker }) => void): void
  postMessage(message: FromWorker): void
}

const { parentPort } = process as { parentPort?: UtilityPort }

function tell(message: FromWorker): void {
  if (parentPort) parentPort.postMessage(message)
  else process.send?.(message, (error) => error && process.exit())
}

const thread = threadWorkers()({ onMessage: tell, onExit: () => process.exit(1) })

// Electron ends its utility processes itself; a forked Node process has to notice that it is alone.
if (parentPort) {
  parentPort.on('message', (event) => thread.send(event.data))
} else {
  process.on('message', thread.send)
  process.on('disconnect', () => process.exit())
  // Ctrl+C reaches the whole process group, and it is for the parent to act on.
  process.on('SIGINT', () => undefined)
  if (!process.connected) process.exit()
}
