import type Database from 'better-sqlite3'
import { createHash } from 'node:crypto'
import type { KeptFile } from '../../shared/api'
import { emptyLog } from './connection'

/** Longer than a window stays open with a file that another window has dropped from what is remembered. */
const KEEP_SUPERSEDED_MS = 30 * 24 * 3600 * 1000

/** Copies of imported files. An id is a digest of the bytes, so two files of one name never mix. */
export class DataFiles {
  constructor(private readonly db: Database.Database) {}

  keep(name: string, bytes: Uint8Array): KeptFile {
    const file = { id: createHash('sha256').update(bytes).digest('hex'), name, keptAt: Date.now() }
    this.db
      .prepare(
        `INSERT INTO data_files (id, name, kept_at, bytes) VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET name = excluded.name, kept_at = excluded.kept_at`,
      )
      .run(file.id, name, file.keptAt, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength))
    emptyLog(this.db)
    return file
  }

  bytesOf(id: string): Uint8Array | undefined {
    return this.db.prepare<[string], Uint8Array>('SELECT bytes FROM data_files WHERE id = ?').pluck().get(id)
  }

  newest(name: string): KeptFile | undefined {
    return this.db
      .prepare<[string], KeptFile>(
        'SELECT id, name, kept_at AS keptAt FROM data_files WHERE name = ? ORDER BY kept_at DESC, rowid DESC',
      )
      .get(name)
  }

  /**
   * Drops the old copies that can no longer be reached: by name only the newest is found, by id only what the
   * open model, a draft or a saved model remembers. Runs hold their own series.
   */
  purgeSuperseded(): void {
    this.db
      .prepare(
        `DELETE FROM data_files AS old WHERE kept_at < ?
         AND EXISTS (SELECT 1 FROM data_files WHERE name = old.name AND kept_at > old.kept_at)
         AND NOT EXISTS (SELECT 1 FROM state WHERE instr(value, old.id))`,
      )
      .run(Date.now() - KEEP_SUPERSEDED_MS)
  }
}
