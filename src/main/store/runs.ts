import Database from 'better-sqlite3'
import { uptime } from 'node:os'
import { crc32 } from 'node:zlib'
import type { Input, Output, RunRecord, RunStatus, RunSummary } from '../../shared/api'
import { pack, unpack } from '../../shared/codec'
import { InputError } from '../../solver/errors'
import type { Solution } from '../../solver/solution'
import { emptyLog } from './connection'
import type { PortableRun } from './run-file'

/** Well under SQLite's limit on one blob. */
const PART_BYTES = 16 * 2 ** 20
const KEEP_DELETED_MS = 7 * 24 * 3600 * 1000

const SUMMARY = 'id, name, notes, starred, imported, status, created_at AS createdAt, method, seconds, digits'
const RECORD = `${SUMMARY}, text, settings, program_version AS programVersion, message`
const MATCHING = `deleted_at IS NULL AND starred >= :starred
  AND (:search = '' OR '#' || id = :search OR instr(fold_case(name || char(10) || notes || char(10) || text), :search))`

type Row = Record<string, string | number | null>
export type NewRun = Pick<RunRecord, 'name' | 'text' | 'settings' | 'method' | 'programVersion' | 'createdAt'>
export type Outcome = Pick<RunRecord, 'status' | 'message'> &
  Partial<Pick<RunRecord, 'method' | 'seconds' | 'digits'>>

export function outcomeOf({ failure, method, stats, error }: Solution): Outcome {
  const status = failure ? 'failed' : 'done'
  return { status, message: failure?.message, method, seconds: stats.seconds, digits: error.digits }
}

const damaged = (id: number): Error =>
  new Database.SqliteError(`The arrays of run ${id} fail their checksum`, 'SQLITE_CORRUPT')

function fromRow<T extends RunSummary>(row: Row): T {
  const fields = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null))
  const settings = typeof row.settings === 'string' && { settings: JSON.parse(row.settings) }
  return { ...fields, ...settings, starred: row.starred === 1, imported: row.imported === 1 } as T
}

/** Process ids are used again, so a run is older than its owner if it dates from before that could start. */
function isOwnerAlive(pid: number, createdAt: number): boolean {
  if (pid === process.pid) return createdAt >= Math.floor(performance.timeOrigin)
  if (createdAt < Date.now() - uptime() * 1000) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

export class Runs {
  constructor(private readonly db: Database.Database) {}

  begin(run: NewRun): number {
    const { lastInsertRowid } = this.db
      .prepare(
        `INSERT INTO runs (name, text, settings, method, program_version, created_at, status, owner_pid)
         VALUES (:name, :text, :settings, :method, :programVersion, :createdAt, 'running', :pid)`,
      )
      .run({ ...run, settings: JSON.stringify(run.settings), pid: process.pid })
    return Number(lastInsertRowid)
  }

  /** The outcome and the arrays are written together or not at all. */
  finish(id: number, outcome: Outcome, solution?: Solution): void {
    const bytes = solution ? pack(solution) : new Uint8Array()
    const insert = this.db.prepare('INSERT INTO solution_parts VALUES (?, ?, ?, ?)')
    const update = this.db.prepare(
      'UPDATE runs SET status = ?, message = ?, method = coalesce(?, method), seconds = ?, digits = ? WHERE id = ?',
    )
    this.db
      .transaction(() => {
        update.run(outcome.status, outcome.message, outcome.method, outcome.seconds, outcome.digits, id)
        for (let part = 0; part * PART_BYTES < bytes.length; part++) {
          const piece = bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES)
          insert.run(id, part, crc32(piece), piece)
        }
      })
      .immediate()
    emptyLog(this.db)
  }

  /** Adds a finished run from a file, whole or not at all. */
  import({ solution, notes, ...run }: PortableRun): number {
    const id = this.db
      .transaction(() => {
        const id = this.begin({ ...run, method: solution.method })
        this.db.prepare('UPDATE runs SET notes = ?, imported = 1 WHERE id = ?').run(notes, id)
        this.finish(id, outcomeOf(solution), solution)
        return id
      })
      .immediate()
    emptyLog(this.db)
    return id
  }

  get(id: number): RunRecord {
    const row = this.db.prepare<[number], Row>(`SELECT ${RECORD} FROM runs WHERE id = ?`).get(id)
    if (!row) throw new InputError(`The history has no run ${id}.`)
    return fromRow(row)
  }

  solution(id: number): Solution | undefined {
    const parts = this.db
      .prepare<[number], { checksum: number; bytes: Buffer }>(
        'SELECT checksum, bytes FROM solution_parts WHERE run_id = ? ORDER BY part',
      )
      .all(id)
    if (parts.length === 0) return undefined
    if (parts.some(({ checksum, bytes }) => crc32(bytes) !== checksum)) throw damaged(id)
    try {
      return unpack(Buffer.concat(parts.map(({ bytes }) => bytes))) as Solution
    } catch {
      // Every part is sound, so one is missing.
      throw damaged(id)
    }
  }

  list({ search = '', starred = false, offset, count }: Input<'runs/list'>): Output<'runs/list'> {
    const filter = { search: search.trim().toLowerCase(), starred: Number(starred) }
    // A search reads every run's text, so one pass serves both the page and the total.
    const ids = this.db.prepare(`SELECT id FROM runs WHERE ${MATCHING} ORDER BY id DESC`).pluck().all(filter)
    const rows = this.db
      .prepare<[string], Row>(
        `SELECT ${SUMMARY} FROM runs WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id DESC`,
      )
      .all(JSON.stringify(ids.slice(offset, offset + count)))
    return { runs: rows.map((row) => fromRow(row)), total: ids.length }
  }

  update({ id, name, notes, starred }: Input<'runs/update'>): RunSummary {
    this.db
      .prepare(
        'UPDATE runs SET name = coalesce(?, name), notes = coalesce(?, notes), starred = coalesce(?, starred) WHERE id = ?',
      )
      .run(name, notes, starred === undefined ? null : Number(starred), id)
    emptyLog(this.db)
    return this.get(id)
  }

  /** A deleted run is only hidden, until `purgeDeleted` finds it a week old. */
  setDeleted(id: number, deleted: boolean): void {
    const { changes } = this.db
      .prepare('UPDATE runs SET deleted_at = ? WHERE id = ?')
      .run(deleted ? Date.now() : null, id)
    if (changes === 0) throw new InputError(`The history has no run ${id}.`)
  }

  /** Marks the runs whose program has died, and leaves those of another live instance. */
  markInterrupted(): void {
    const running = this.db
      .prepare<[], { id: number; pid: number; createdAt: number }>(
        `SELECT id, owner_pid AS pid, created_at AS createdAt FROM runs WHERE status = 'running'`,
      )
      .all()
    const interrupt = this.db.prepare<[RunStatus, number]>(
      `UPDATE runs SET status = ? WHERE id = ? AND status = 'running'`,
    )
    for (const { id, pid, createdAt } of running)
      if (!isOwnerAlive(pid, createdAt)) interrupt.run('interrupted', id)
  }

  purgeDeleted(): void {
    this.db.prepare('DELETE FROM runs WHERE deleted_at < ?').run(Date.now() - KEEP_DELETED_MS)
  }
}
