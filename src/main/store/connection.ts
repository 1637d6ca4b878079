import Database from 'better-sqlite3'
import { crc32 } from 'node:zlib'
import { isBusy, storageFault } from './faults'
import { MIGRATIONS } from './migrations'

const BUSY_TIMEOUT_MS = 5000

export class NewerFile extends Error {}

function versionOf(db: Database.Database): number {
  const version = Number(db.pragma('user_version', { simple: true }))
  if (version > MIGRATIONS.length) throw new NewerFile()
  return version
}

function migrate(db: Database.Database): void {
  if (versionOf(db) === MIGRATIONS.length) return
  // The version is read again under the write lock, since another instance may be migrating too.
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(versionOf(db))) db.exec(migration)
    db.pragma(`user_version = ${MIGRATIONS.length}`)
  }).immediate()
}

/** Looks at a file without changing it. Unless `thorough`, the arrays are left to their checksums. */
export function inspect(file: string, thorough: boolean): void {
  const db = new Database(file, { readonly: true, timeout: BUSY_TIMEOUT_MS })
  try {
    if (versionOf(db) === 0) return
    const checks = thorough
      ? ['integrity_check(1)']
      : ['quick_check(runs)', 'quick_check(models)', 'quick_check(state)']
    if (checks.some((check) => db.pragma(check, { simple: true }) !== 'ok'))
      throw new Database.SqliteError('A table is damaged', 'SQLITE_CORRUPT')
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

/** Opens or creates a history, and brings it to this version. */
export function connect(file: string): Database.Database {
  const db = new Database(file, { timeout: BUSY_TIMEOUT_MS })
  try {
    enableWal(db)
    db.pragma('synchronous = FULL')
    db.pragma('foreign_keys = ON')
    // SQLite's own LIKE and lower() know the case of ASCII letters only.
    db.function('fold_case', { deterministic: true }, (text) => String(text).toLowerCase())
    db.function('crc32', { deterministic: true }, (bytes) => crc32(bytes as Buffer))
    migrate(db)
    return db
  } catch (error) {
    db.close()
    throw error
  }
}

/**
 * Moves what is committed from the log into the file. SQLite drops a damaged log without a word, so the log
 * should not stay the only copy of anything. If this fails, the log still holds it all.
 */
export function emptyLog(db: Database.Database): void {
  if (db.inTransaction) return
  try {
    db.pragma('wal_checkpoint(TRUNCATE)')
  } catch (error) {
    if (!storageFault(error)) throw error
  }
}
