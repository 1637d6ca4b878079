import type { Failure } from '../solution'

/** What a method computes: the state, from the start to the last node. */
export interface Trajectory {
  /** The times of the run, from the start on. */
  nodes: Float64Array
  stateAt(t: number, out: Float64Array): void
  steps: number
  warnings: string[]
  failure?: Failure
}
