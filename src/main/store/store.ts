import { DataFiles } from './data-files'
import { markSuspect, openDatabase, type OpenedDatabase } from './database'
import { isDamage, storageFault } from './faults'
import { Models } from './models'
import { Runs } from './runs'
import { State } from './state'

export interface Store extends Omit<OpenedDatabase, 'db'> {
  runs: Runs
  models: Models
  state: State
  dataFiles: DataFiles
  /** Why storage failed, as a clause for the user; undefined if the error is of another kind. */
  faultOf(error: unknown): string | undefined
  /** A failing disk must not cost the user a result, so its fault comes back as a value. */
  attempt<T>(action: () => T): { value?: T; fault?: string }
}

export function openStore(
  directory: string,
  { db, ...file }: OpenedDatabase = openDatabase(directory),
): Store {
  const store: Store = {
    ...file,
    runs: new Runs(db),
    models: new Models(db),
    state: new State(db),
    dataFiles: new DataFiles(db),
    faultOf(error) {
      if (isDamage(error)) markSuspect(directory)
      return storageFault(error)
    },
    attempt(action) {
      try {
        return { value: action() }
      } catch (error) {
        const fault = store.faultOf(error)
        if (!fault) throw error
        return { fault }
      }
    },
  }
  const { fault } = store.attempt(() => {
    store.runs.markInterrupted()
    store.runs.purgeDeleted()
    store.dataFiles.purgeSuperseded()
  })
  if (fault)
    store.notices.push(
      `Nothing can be saved in ${directory}: ${fault}. Models can still be solved and exported.`,
    )
  return store
}
