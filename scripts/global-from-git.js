// For `npm install --global GIT-URL`, npm prepares its temporary clone with a second `npm install`, which inherits
// --global. That one puts a link to the clone in place of the package's folder, and of the dependencies within it.
// npm then deletes the clone and reports success.
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from '../bin/runtime.js'

/** Makes the package's global folder a real one again, and gives its path. Undefined in any other install. */
export function reclaimGlobalFolder() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env
  if (!prefix || !basename(root).startsWith('git-clone')) return undefined
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name)
  if (!existsSync(folder) || realpathSync(folder) !== root) return undefined
  unlinkSync(folder)
  mkdirSync(folder)
  return folder
}

export function restoreDependencies(folder) {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))
  const omitsOptional = process.env.npm_config_omit?.includes('optional')
  for (const [path, { dev, optional }] of Object.entries(packages)) {
    if (!path || dev || (optional && omitsOptional) || !existsSync(join(root, path))) continue
    cpSync(join(root, path), join(folder, path), { recursive: true, verbatimSymlinks: true })
  }
}
