import { fork } from 'node:child_process'
import { bundled } from '../paths'
import type { FromWorker, StartWorker } from './protocol'

/** Starts workers as Node child processes, for the browser shell and the command line. */
export function forkWorkers(entry: string = bundled('worker.js')): StartWorker {
  return ({ onMessage, onExit }) => {
    const child = fork(entry, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    child.on('message', (message) => onMessage(message as FromWorker))
    child.on('exit', onExit)
    child.on('error', onExit)
    return { send: (message) => void child.send(message), kill: () => void child.kill('SIGKILL') }
  }
}
