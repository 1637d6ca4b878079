import type Database from 'better-sqlite3'

/** What the window remembers, as texts by key. */
export class State {
  constructor(private readonly db: Database.Database) {}

  load(): Record<string, string> {
    return Object.fromEntries(
      this.db.prepare<[], [string, string]>('SELECT key, value FROM state').raw().all(),
    )
  }

  save(key: string, value: string): void {
    this.db.prepare('REPLACE INTO state VALUES (?, ?)').run(key, value)
  }
}
