import type Database from 'better-sqlite3'
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { connect, inspect, NewerFile } from './connection'
import { isDamage, storageFault } from './faults'
import { mendHeader, rescue, type Rescued } from './rescue'

export const HISTORY_FILE = 'history.sqlite'
/** An empty file of this name asks the next start to check every page. */
const SUSPECT_FILE = 'history.suspect'

export interface OpenedDatabase {
  db: Database.Database
  notices: string[]
  /** Why what is written to `db` will not be there at the next start, if that is so. */
  whyNotDurable(): string | undefined
  close(): void
}

const inodeOf = (file: string): bigint | undefined =>
  statSync(file, { bigint: true, throwIfNoEntry: false })?.ino
const remove = (path: string): void => rmSync(path, { recursive: true, force: true })

/** A writable copy of the file and its log. */
function copyInto(folder: string, file: string): string {
  const copy = join(folder, 'copy.sqlite')
  for (const suffix of ['', '-wal'].filter((suffix) => existsSync(file + suffix))) {
    copyFileSync(file + suffix, copy + suffix)
    chmodSync(copy + suffix, 0o600)
  }
  return copy
}

/** Works on a copy, and swaps the files last, so that a failure on the way leaves the damaged one in place. */
function replaceDamaged(file: string): string[] {
  const damaged = inodeOf(file)
  const folder = mkdtempSync(join(dirname(file), 'rescue-'))
  try {
    const [copy, fresh] = [copyInto(folder, file), join(folder, HISTORY_FILE)]
    connect(fresh).close()
    mendHeader(copy, fresh)
    const target = connect(fresh)
    let rescued: Rescued
    try {
      rescued = rescue(copy, target)
      target.pragma('wal_checkpoint(TRUNCATE)')
    } finally {
      target.close()
    }
    // Another instance that started at the same time has done it already.
    if (inodeOf(file) !== damaged) return []
    const aside = `${file}.damaged-${new Date().toISOString().replaceAll(':', '-')}`
    for (const suffix of ['-wal', '-shm', ''])
      if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix)
    renameSync(fresh, file)
    const { runs, withResults, models } = rescued
    return [
      `The history file was damaged. Rescued into a new one: runs ${runs} (${withResults} with their results), saved models ${models}. The old file is kept as ${aside}.`,
    ]
  } finally {
    remove(folder)
  }
}

function openInPlace(file: string): OpenedDatabase {
  mkdirSync(dirname(file), { recursive: true })
  const suspect = join(dirname(file), SUSPECT_FILE)
  let notices: string[] = []
  let db: Database.Database
  try {
    if (existsSync(file)) inspect(file, existsSync(suspect))
    db = connect(file)
  } catch (error) {
    if (!isDamage(error)) throw error
    notices = replaceDamaged(file)
    db = connect(file)
  }
  if (existsSync(suspect)) tolerating(() => remove(suspect))
  const opened = inodeOf(file)
  return {
    db,
    notices,
    whyNotDurable: () =>
      inodeOf(file) === opened
        ? undefined
        : 'the history file has been moved or replaced since Leffler started',
    close: () => void db.close(),
  }
}

function tolerating(action: () => void): void {
  try {
    action()
  } catch (error) {
    if (!storageFault(error)) throw error
  }
}

/** SQLite cannot even read a file beside which it cannot write, so a temporary copy shows the earlier runs. */
function openCopy(file: string): Pick<OpenedDatabase, 'db' | 'close'> | undefined {
  let folder: string | undefined
  try {
    const temporary = (folder = mkdtempSync(join(tmpdir(), 'leffler-history-')))
    const copy = copyInto(temporary, file)
    inspect(copy, false)
    const db = connect(copy)
    return {
      db,
      close() {
        db.close()
        remove(temporary)
      },
    }
  } catch {
    if (folder) remove(folder)
    return undefined
  }
}

function openInMemory(): Pick<OpenedDatabase, 'db' | 'close'> {
  const db = connect(':memory:')
  return { db, close: () => void db.close() }
}

/** Opens the history. If that cannot be done, gives a temporary one, with a notice that says why. */
export function openDatabase(directory: string): OpenedDatabase {
  const file = join(directory, HISTORY_FILE)
  try {
    return openInPlace(file)
  } catch (error) {
    const isNewer = error instanceof NewerFile
    const cause = isNewer
      ? 'the history file is from a newer version of Leffler, and has been left as it is'
      : (storageFault(error) ?? String(error))
    return {
      ...((!isNewer && existsSync(file) && openCopy(file)) || openInMemory()),
      notices: [
        `Nothing can be saved in ${directory}: ${cause}. New runs and models will last only until Leffler closes.`,
      ],
      whyNotDurable: () => cause,
    }
  }
}

/** The quick check of a start passes over the arrays, so damage that is met there later is noted. */
export function markSuspect(directory: string): void {
  tolerating(() => writeFileSync(join(directory, SUSPECT_FILE), ''))
}
