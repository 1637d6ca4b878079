import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** A file of the build, relative to the folder that holds every Node bundle. */
export function bundled(path: string): string {
  return join(dirname(fileURLToPath(import.meta.url)), path)
}

/** Where both shells keep the history. */
export function defaultDataDirectory(): string {
  const { LEFFLER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env
  if (LEFFLER_DATA_DIR) return LEFFLER_DATA_DIR
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Leffler')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Leffler')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'leffler')
}
