import Database from 'better-sqlite3'
import { closeSync, openSync, readSync, statSync, writeSync } from 'node:fs'
import { isDamage } from './faults'

/** Parents come before the rows that refer to them. */
const TABLES = ['runs', 'models', 'state', 'data_files', 'solution_parts']
/** More rows than a lost inner page of a table leads to. */
const LONGEST_GAP = 20_000
const SMALLEST_ROW_BYTES = 64
const HEADER_BYTES = 100
const PAGE_COUNT_OFFSET = 28

export interface Rescued {
  runs: number
  withResults: number
  models: number
}

/** Gives a file the header of a sound one. A page count of 0 makes SQLite go by the file's length. */
export function mendHeader(file: string, soundFile: string): void {
  const header = Buffer.alloc(HEADER_BYTES)
  const [from, to] = [openSync(soundFile, 'r'), openSync(file, 'r+')]
  try {
    readSync(from, header)
    header.writeUInt32BE(0, PAGE_COUNT_OFFSET)
    writeSync(to, header, 0, HEADER_BYTES, 0)
  } finally {
    for (const descriptor of [from, to]) closeSync(descriptor)
  }
}

/** Seeks each row afresh, so that a bad page costs only the rows on it. */
function* readableRows(source: Database.Database, table: string): Iterable<Record<string, unknown>> {
  const longestGap = Math.min(LONGEST_GAP, statSync(source.name).size / SMALLEST_ROW_BYTES)
  let next: Database.Statement<[number], { position: number }>
  try {
    next = source.prepare(`SELECT rowid AS position, * FROM ${table} WHERE rowid >= ? ORDER BY rowid LIMIT 1`)
  } catch {
    return
  }
  for (let from = 1, gap = 0; gap < longestGap; from++) {
    try {
      const found = next.get(from)
      if (!found) return
      const { position, ...row } = found
      if (!Number.isSafeInteger(position)) return
      ;[from, gap] = [Math.max(from, position), 0]
      yield row
    } catch (error) {
      if (!isDamage(error)) throw error
      gap++
    }
  }
}

function copyTable(source: Database.Database, target: Database.Database, table: string): void {
  // The names come from the sound file: nothing that the damaged one holds becomes SQL.
  const known = target.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table)
  let insert: Database.Statement | undefined
  for (const row of readableRows(source, table)) {
    const columns = known.filter((name) => name in row)
    insert ??= target.prepare(`INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`)
    try {
      insert.run(columns.map((name) => row[name]))
    } catch (error) {
      if (!(error instanceof Database.SqliteError && /CONSTRAINT|MISMATCH/.test(error.code))) throw error
    }
  }
}

/** Copies every row that can still be read from a damaged file into a new history. */
export function rescue(damagedFile: string, target: Database.Database): Rescued {
  const source = new Database(damagedFile)
  try {
    // Lets SQLite read a file that is shorter than its log says.
    source.unsafeMode().pragma('writable_schema = ON')
    target.transaction(() => {
      for (const table of TABLES) copyTable(source, target, table)
      target.exec(`
        DELETE FROM runs WHERE NOT json_valid(settings);
        DELETE FROM solution_parts WHERE run_id IN (SELECT run_id FROM solution_parts WHERE crc32(bytes) != checksum)`)
      // What is remembered may name a lost run or model, whose id must not go to a new one.
      const raise = target.prepare('UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?')
      for (const { name, seq } of readableRows(source, 'sqlite_sequence'))
        if (Number.isSafeInteger(seq)) raise.run(BigInt(seq as number), name)
    })()
  } finally {
    source.close()
  }
  return target
    .prepare(
      `SELECT count(*) AS runs, count(*) FILTER (WHERE id IN (SELECT run_id FROM solution_parts)) AS withResults,
       (SELECT count(*) FROM models) AS models FROM runs WHERE deleted_at IS NULL`,
    )
    .get() as Rescued
}
