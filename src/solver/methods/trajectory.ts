import type { Problem } from '../model/problem'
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

/** A trajectory in the model's terms. */
export interface Observed extends Omit<Trajectory, 'stateAt'> {
  /** Writes the unknowns and then the quantities. */
  valuesAt(t: number, out: Float64Array): void
}

export function observed(problem: Problem, { stateAt, ...rest }: Trajectory): Observed {
  const state = new Float64Array(problem.size)
  return {
    ...rest,
    valuesAt(t, out): void {
      stateAt(t, state)
      problem.observe(t, state, out)
    },
  }
}

/** The result of some work, and the seconds that it took. */
export function timed<T>(work: () => T): [T, number] {
  const started = performance.now()
  const result = work()
  return [result, (performance.now() - started) / 1000]
}
