// npm runs this before it packs the package or installs it from git or a folder, and also after a plain install.
import { realpathSync } from 'node:fs'

// The package is made of out/, wherever other builds go.
delete process.env.LEFFLER_OUT
const { root } = await import('../bin/runtime.js')
const { buildIfStale, buildTypes, installIfNeeded } = await import('./setup.js')
const { reclaimGlobalFolder, restoreDependencies } = await import('./global-from-git.js')

const { npm_command, npm_config_global, npm_config_local_prefix, _PACOTE_NO_PREPARE_ } = process.env
const isPlainInstall =
  ['ci', 'install'].includes(npm_command) &&
  npm_config_global !== 'true' &&
  realpathSync(npm_config_local_prefix ?? root) === root

// In a clone that it has made itself, npm runs this a second time.
if (!isPlainInstall && !_PACOTE_NO_PREPARE_) {
  const globalFolder = reclaimGlobalFolder()
  await installIfNeeded()
  await buildIfStale()
  await buildTypes()
  if (globalFolder) restoreDependencies(globalFolder)
}
