import { installBrowserIfNeeded } from './browser.js'
import { buildIfStale, installIfNeeded, runTool } from './setup.js'

await installIfNeeded()
await installBrowserIfNeeded()
await buildIfStale()
await runTool('vitest', ['run', ...process.argv.slice(2)])
