import Database from 'better-sqlite3'
import { existsSync, mkdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { isBusy, isDamage, storageFault } from './faults'
import { MIGRATIONS } from './migrations'

export const HISTORY_FILE = 'history.sqlite'
const BUSY_TIMEOUT_MS = 5000

export interface OpenedDatabase {
  db: Database.Database
  notices: string[]
}

class NewerFile extends Error {}

function versionOf(db: Database.Database): number {
  const version = Number(db.pragma('user_version', { simple: true }))
  if (version > MIGRATIONS.length) throw new NewerFile()
  return version
}

function migrate(db: Database.Database): void {
  db.pragma('foreign_keys = ON')
  // SQLite's own LIKE and lower() know the case of ASCII letters only.
  db.function('fold_case', { deterministic: true }, (text) => String(text).toLowerCase())
  if (versionOf(db) === MIGRATIONS.length) return
  // The version is read again under the write lock, since another instance may be migrating too.
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(versionOf(db))) db.exec(migration)
    db.pragma(`user_version = ${MIGRATIONS.length}`)
  }).immediate()
}

/** Looks at a file without changing it. The arrays are left to their checksums, to keep the start quick. */
function inspect(file: string): void {
  const db = new Database(file, { readonly: true, timeout: BUSY_TIMEOUT_MS })
  try {
    if (versionOf(db) === 0) return
    for (const table of ['runs', 'models', 'state'])
      if (db.pragma(`quick_check(${table})`, { simple: true }) !== 'ok')
        throw new Database.SqliteError(`The table ${table} is damaged`, 'SQLITE_CORRUPT')
  } finally {
    db.close()
  }
}

/** SQLite does not wait for the lock that this change needs, so two first starts can collide. */
function enableWal(db: Database.Database): void {
  const deadline = Date.now() + BUSY_TIMEOUT_MS
  for (;;) {
    try {
      db.pragma('journal_mode = WAL')
      return
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error
    }
  }
}

function connect(file: string): Database.Database {
  const db = new Database(file, { timeout: BUSY_TIMEOUT_MS })
  try {
    enableWal(db)
    db.pragma('synchronous = FULL')
    migrate(db)
    return db
  } catch (error) {
    db.close()
    throw error
  }
}

function setAside(file: string): string {
  const aside = `${file}.damaged-${new Date().toISOString().replaceAll(':', '-')}`
  for (const suffix of ['-wal', '-shm', ''])
    if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix)
  return aside
}

/** Opens the history. If that cannot be done, gives one that lives in memory, with a notice that says why. */
export function openDatabase(directory: string): OpenedDatabase {
  const file = join(directory, HISTORY_FILE)
  const notices: string[] = []
  try {
    mkdirSync(directory, { recursive: true })
    try {
      if (existsSync(file)) inspect(file)
      return { db: connect(file), notices }
    } catch (error) {
      if (!isDamage(error)) throw error
      notices.push(
        `The history file was damaged, so a new one was started. The old one is kept as ${setAside(file)}.`,
      )
      return { db: connect(file), notices }
    }
  } catch (error) {
    const cause =
      error instanceof NewerFile
        ? 'it was written by a newer version of Leffler, and has been left as it is'
        : (storageFault(error) ?? String(error))
    notices.push(
      `The history in ${file} cannot be used: ${cause}. Runs and models will last only until Leffler closes.`,
    )
    const db = new Database(':memory:')
    migrate(db)
    return { db, notices }
  }
}
