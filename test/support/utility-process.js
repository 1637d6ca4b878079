// Loaded ahead of a worker, to make a forked Node process look like one of Electron's utility processes.
import { EventEmitter } from 'node:events'
import { isMainThread } from 'node:worker_threads'

if (isMainThread) {
  const send = process.send.bind(process)
  process.send = undefined
  process.parentPort = Object.assign(new EventEmitter(), { postMessage: (message) => void send(message) })
  process.on('message', (data) => process.parentPort.emit('message', { data, ports: [] }))
  process.on('disconnect', () => process.exit())
}
