import type { Range } from '../../charts/scale'
import { documentState } from '../document-state'

export interface TrajectoryChoices {
  logTime: boolean
  logValues: boolean
  window?: Range
  /** A panel for each series; until the user chooses, as the model's `show` line has it. */
  apart?: boolean
  /** Series that the user has switched; the others are on if they are unknowns. */
  switched: ReadonlyMap<string, boolean>
}

export const useTrajectoryChoices = documentState<TrajectoryChoices>(() => ({
  logTime: false,
  logValues: false,
  switched: new Map(),
}))
