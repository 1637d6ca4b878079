import { join } from 'node:path'
import { outDirectory, packageCommand, recentNode, root, run } from '../bin/runtime.js'
import { electronBinary, hasDisplay } from './desktop.js'
import { buildIfStale, installIfNeeded } from './setup.js'

const DOWNLOAD_TIMEOUT_MS = 300_000
/** A failure this early means that Electron cannot run here, as when its sandbox is not allowed. */
const START_UP_MS = 10_000
const STOPPED_BY_USER = [129, 130, 143]

const args = process.argv.slice(2)

/** Runs the desktop app and exits with it, or gives the reason why it cannot run. */
async function tryDesktop() {
  if (!hasDisplay()) return 'There is no display'
  if (!electronBinary()) {
    console.error('Downloading Electron…')
    await run(recentNode(), [packageCommand('electron', 'install-electron')], {
      timeout: DOWNLOAD_TIMEOUT_MS,
    })
  }
  const binary = electronBinary()
  if (!binary) return 'Electron could not be downloaded'
  const startedAt = Date.now()
  const app = process.env.LEFFLER_OUT ? join(outDirectory, 'main', 'index.js') : root
  // The terminals of some editors set this, and it would turn Electron into plain Node.
  const status = await run(binary, [app, ...args], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  if (status === 0 || STOPPED_BY_USER.includes(status) || Date.now() - startedAt > START_UP_MS)
    process.exit(status)
  return 'Electron could not start'
}

await installIfNeeded()
await buildIfStale()
console.error(`${await tryDesktop()}, so the same workbench is served for a browser instead.`)
const serveArgs = args.filter((argument) => !/\.fde$/i.test(argument))
process.exitCode = await run(recentNode(), [join(root, 'bin', 'leffler.js'), 'serve', ...serveArgs])
