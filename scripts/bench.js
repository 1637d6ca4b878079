import { join } from 'node:path'
import { outDirectory, recentNode, root, run } from '../bin/runtime.js'
import { installBrowserIfNeeded } from './browser.js'
import { buildIfStale, installIfNeeded, runTool } from './setup.js'

await installIfNeeded()
await installBrowserIfNeeded()
await buildIfStale()
await runTool('vite', ['build', '--config', join('bench', 'vite.config.ts'), '--logLevel', 'warn'])
const main = join(outDirectory, 'bench', 'main.js')
process.exitCode = await run(recentNode(), [main, ...process.argv.slice(2)], { cwd: root })
