import { buildIfStale, installIfNeeded, runTool } from './setup.js'

await installIfNeeded()
await buildIfStale()
await runTool('vitest', ['run', ...process.argv.slice(2)])
