import type Database from 'better-sqlite3'
import { createHash } from 'node:crypto'
import type { KeptFile } from '../../shared/api'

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
}
