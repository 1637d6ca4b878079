import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { outDirectory, root } from '../../bin/runtime.js'

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** Runs a script where it can reach neither the checkout's build nor a registry. Gives its standard output. */
export async function runNode(args, cwd) {
  const env = { ...process.env, LEFFLER_OUT: undefined, NODE_PATH: undefined, npm_config_offline: 'true' }
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
  return stdout
}

/** npm's own script, since on Windows the command is a batch file. */
export function npm(args, cwd) {
  const script = process.env.npm_execpath?.replace(/npx-cli\.js$/, 'npm-cli.js')
  if (!script) throw new Error('Run this test through npm.')
  return runNode([script, ...args], cwd)
}

export function copyFromCheckout(paths, folder) {
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    if (existsSync(join(root, path))) cpSync(join(root, path), join(folder, path), { recursive: true })
  }
}

/** A checkout with the build under test as its out/, and no script that would build again. */
export function stageCheckout(folder) {
  copyFromCheckout(['.gitignore', 'LICENSE', 'README.md', 'bin', 'docs', 'scripts', 'src/api'], folder)
  for (const part of ['main', 'preload', 'renderer', 'package.json', 'built'])
    cpSync(join(outDirectory, part), join(folder, 'out', part), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
}
