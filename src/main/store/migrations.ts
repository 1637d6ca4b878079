/** Entry n takes a file from `user_version` n to n + 1. Add to the end; never edit an entry. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    notes TEXT NOT NULL DEFAULT '',
    starred INTEGER NOT NULL DEFAULT 0,
    status TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    deleted_at INTEGER,
    owner_pid INTEGER NOT NULL,
    method TEXT NOT NULL,
    seconds REAL,
    digits REAL,
    message TEXT,
    program_version TEXT NOT NULL,
    settings TEXT NOT NULL,
    text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX runs_listed ON runs (deleted_at, id, starred);
  CREATE INDEX runs_running ON runs (id) WHERE status = 'running';

  CREATE TABLE solution_parts (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    part INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (run_id, part)
  ) STRICT;

  CREATE TABLE models (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    text TEXT NOT NULL,
    updated_at INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
  `
  CREATE TABLE data_files (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    kept_at INTEGER NOT NULL,
    bytes BLOB NOT NULL
  ) STRICT;
  `,
  'ALTER TABLE runs ADD COLUMN imported INTEGER NOT NULL DEFAULT 0',
]
