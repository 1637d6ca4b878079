#!/usr/bin/env node
import { existsSync } from 'node:fs'
import module from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { fail, isNodeRecent, outDirectory, recentNode, root, run } from './runtime.js'

const COMMANDS_WITH_SQLITE = ['serve']

const entry = join(outDirectory, 'main', 'cli.js')
if (!existsSync(entry)) {
  fail(
    existsSync(join(root, 'scripts'))
      ? 'Leffler is not built yet. Run "npm ci" and then "npm run build".'
      : 'Leffler was installed without being built. Install it again, and let npm run its "prepare" script.',
  )
}

if (!isNodeRecent && COMMANDS_WITH_SQLITE.includes(process.argv[2])) {
  // The IPC channel closes however this process ends, which tells the other to end too.
  const options = { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] }
  process.exitCode = await run(recentNode(), process.argv.slice(1), options)
} else {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'))
  process.channel?.unref()
  module.enableCompileCache?.()
  await import(pathToFileURL(entry).href)
}
