import { DataFiles } from './data-files'
import { openDatabase } from './database'
import { storageFault } from './faults'
import { Models } from './models'
import { Runs } from './runs'
import { State } from './state'

export interface Store {
  runs: Runs
  models: Models
  state: State
  dataFiles: DataFiles
  /** False if the history file could not be used, so that what is saved stays in memory only. */
  durable: boolean
  notices: string[]
  close(): void
}

export function openStore(directory: string): Store {
  const { db, notices } = openDatabase(directory)
  const runs = new Runs(db)
  try {
    runs.markInterrupted()
    runs.purgeDeleted()
  } catch (error) {
    const fault = storageFault(error)
    if (!fault) throw error
    notices.push(`Nothing can be saved in ${directory}: ${fault}. Models can still be solved and exported.`)
  }
  return {
    runs,
    models: new Models(db),
    state: new State(db),
    dataFiles: new DataFiles(db),
    durable: !db.memory,
    notices,
    close: () => void db.close(),
  }
}
