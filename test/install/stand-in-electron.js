import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { root } from '../../bin/runtime.js'

/** Loads one of the packages that come with electron-builder. */
export const packagingTool = createRequire(join(root, 'packaging', 'package.json'))

/** What the fuse tool looks for in a binary: a marker, a version, a count, and each fuse turned on. */
function fuseWire() {
  const { SENTINEL } = packagingTool('@electron/fuses/dist/constants')
  return Buffer.from(`${SENTINEL}\x01\x08${'1'.repeat(8)}`)
}

function windowsProgram() {
  const { NtExecutable, NtExecutableResource, Resource } = packagingTool('resedit')
  const program = NtExecutable.createEmpty(false, false)
  const resources = NtExecutableResource.from(program)
  const version = Resource.VersionInfo.createEmpty()
  version.lang = 1033
  version.setStringValues({ lang: 1033, codepage: 1200 }, { ProductName: 'Electron' })
  version.outputToResourceEntries(resources.entries)
  resources.replaceResourceEntryFromString('FUSES', 1, 1033, fuseWire().toString())
  resources.outputResource(program)
  return Buffer.from(program.generate())
}

function macBundle(path, name) {
  return {
    [`${path}/Contents/Info.plist`]: packagingTool('plist').build({ CFBundleExecutable: name }),
    [`${path}/Contents/MacOS/${name}`]: '',
  }
}

/** The few files of Electron's three distributions that electron-builder edits. None of them can run. */
export function writeStandInElectron(folder) {
  const frameworks = 'Electron.app/Contents/Frameworks'
  const files = {
    electron: fuseWire(),
    'electron.exe': windowsProgram(),
    ...macBundle('Electron.app', 'Electron'),
    ...macBundle(`${frameworks}/Electron Helper.app`, 'Electron Helper'),
    [`${frameworks}/Electron Framework.framework/Electron Framework`]: fuseWire(),
    'Electron.app/Contents/Resources/electron.icns': '',
  }
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), contents)
  }
}
