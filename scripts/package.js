import { join } from 'node:path'

// The app is made of out/, wherever other builds go.
delete process.env.LEFFLER_OUT
const { recentNode, root, run } = await import('../bin/runtime.js')
const { buildIfStale, install, installIfNeeded, isInstalled } = await import('./setup.js')

const tools = join(root, 'packaging')

await installIfNeeded()
if (!isInstalled(tools)) await install(tools)
await buildIfStale()
const builder = join(tools, 'node_modules', 'electron-builder', 'cli.js')
process.exitCode = await run(recentNode(), [builder, ...process.argv.slice(2)], { cwd: root })
