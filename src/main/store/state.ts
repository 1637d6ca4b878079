import type Database from 'better-sqlite3'

/** What the window remembers, as texts by key. */
export class State {
  constructor(private readonly db: Database.Database) {}

  load(): Record<string, string> {
    return Object.fromEntries(
      this.db.prepare<[], [string, string]>('SELECT key, value FROM state').raw().all(),
    )
  }

  /** Writes all of the values or none, and gives those that they replace. */
  save(values: Record<string, string>): Record<string, string> {
    const read = this.db
      .prepare<[string], [string, string]>('SELECT key, value FROM state WHERE key = ?')
      .raw()
    const write = this.db.prepare('REPLACE INTO state VALUES (?, ?)')
    return this.db
      .transaction(() => {
        const replaced = Object.fromEntries(Object.keys(values).flatMap((key) => read.all(key)))
        for (const [key, value] of Object.entries(values)) if (replaced[key] !== value) write.run(key, value)
        return replaced
      })
      .immediate()
  }
}
