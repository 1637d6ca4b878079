import type Database from 'better-sqlite3'
import type { Input, SavedModel } from '../../shared/api'
import { emptyLog } from './connection'

export class Models {
  constructor(private readonly db: Database.Database) {}

  list(): SavedModel[] {
    return this.db
      .prepare<[], SavedModel>(
        'SELECT id, name, text, updated_at AS updatedAt FROM models ORDER BY updated_at DESC, id DESC',
      )
      .all()
  }

  /** Saving under the id of a deleted model brings it back. */
  save({ id, name, text }: Input<'models/save'>): SavedModel {
    const updatedAt = Date.now()
    const { lastInsertRowid } = this.db
      .prepare('REPLACE INTO models (id, name, text, updated_at) VALUES (?, ?, ?, ?)')
      .run(id, name, text, updatedAt)
    emptyLog(this.db)
    return { id: Number(lastInsertRowid), name, text, updatedAt }
  }

  delete(id: number): void {
    this.db.prepare('DELETE FROM models WHERE id = ?').run(id)
  }
}
