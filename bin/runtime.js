import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** SQLite and the build tools need this Node; the rest of the command line runs on 20. */
const NEEDED_NODE = 22
const FORWARD_DELAY_MS = 300

export const root = dirname(dirname(fileURLToPath(import.meta.url)))
export const outDirectory = resolve(root, process.env.LEFFLER_OUT || 'out')
export const isNodeRecent = Number.parseInt(process.versions.node) >= NEEDED_NODE

export function fail(message) {
  console.error(message)
  process.exit(1)
}

/** The file behind a command of an installed package, or undefined if it is not there. */
export function packageCommand(name, command = name) {
  const require = createRequire(import.meta.url)
  const manifest = require.resolve
    .paths(name)
    .map((folder) => join(folder, name, 'package.json'))
    .find(existsSync)
  if (!manifest) return undefined
  const { bin } = require(manifest)
  const file = join(dirname(manifest), typeof bin === 'string' ? bin : bin[command])
  return [file, `${file}.exe`].find(existsSync)
}

/** This Node if it is recent enough, or else the one in the optional `node` package. */
export function recentNode() {
  if (isNodeRecent) return process.execPath
  return (
    packageCommand('node') ??
    fail(
      `This needs Node ${NEEDED_NODE} or later, and yours is ${process.versions.node}. Upgrade Node, or else install Leffler again ` +
        'with its optional dependency "node", which holds a newer one: leave out --omit=optional and ' +
        '--ignore-scripts, and let that package run its install script.',
    )
  )
}

/** Runs a program in this one's stead: it gets the terminal and the signals. Gives its exit status. */
export function run(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'inherit', ...options })
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']
  // Ctrl+C reaches the child directly too, and a second signal at once would cut its tidy exit short.
  const forward = (signal) => setTimeout(() => child.kill(signal), FORWARD_DELAY_MS).unref()
  for (const signal of signals) process.on(signal, forward)
  return new Promise((resolve) => {
    child.on('error', (error) => {
      console.error(error.message)
      resolve(1)
    })
    child.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal]))
  }).finally(() => {
    for (const signal of signals) process.off(signal, forward)
  })
}
