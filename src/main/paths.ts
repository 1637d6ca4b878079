import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ARCHIVE = /(?<=[\\/])app\.asar(\.unpacked)?(?=[\\/])/

/**
 * A file of the build, relative to the folder that holds every Node bundle. A packed app has each file in its
 * archive or unpacked beside it, whichever of the two this code was loaded from; a real file is preferred.
 */
export function bundled(path: string, folder: string = dirname(fileURLToPath(import.meta.url))): string {
  const file = join(folder, path)
  const unpacked = file.replace(ARCHIVE, 'app.asar.unpacked')
  return existsSync(unpacked) ? unpacked : file.replace(ARCHIVE, 'app.asar')
}

/** Where both shells keep the history. */
export function defaultDataDirectory(): string {
  const { LEFFLER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env
  if (LEFFLER_DATA_DIR) return LEFFLER_DATA_DIR
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Leffler')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Leffler')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'leffler')
}
