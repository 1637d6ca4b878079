import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { recentNode, root } from '../../bin/runtime.js'

/** Starts the built `leffler serve`, and waits for its address. */
export async function startServe(dataDir, { port = 0 } = {}) {
  const args = [
    join(root, 'bin', 'leffler.js'),
    'serve',
    '--no-open',
    '--data-dir',
    dataDir,
    `--port=${port}`,
  ]
  const child = spawn(recentNode(), args, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] })
  const exited = once(child, 'exit')
  let output = ''
  const address = await new Promise((resolve, reject) => {
    const read = (text) => {
      output += text
      const match = /(http:\/\/127\.0\.0\.1:\d+\/\w+\/)/.exec(output)
      if (match) resolve(match[1])
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    once(child, 'close').then(() => reject(new Error(`leffler serve ended early:\n${output}`)), reject)
  })
  return {
    address,
    pid: child.pid,
    async stop(signal = 'SIGTERM') {
      child.kill(signal)
      await exited
    },
  }
}
