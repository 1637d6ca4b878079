import type { Variant } from './settings'

export interface Series {
  name: string
  /** A quantity is a `let`. */
  kind: 'unknown' | 'quantity'
  /** One value for each of `Solution.t`. */
  values: Float64Array
  exact?: Float64Array
}

/** Why a run ended before the end of its span. */
export interface Failure {
  time: number
  cause: 'blow-up' | 'undefined' | 'no-convergence' | 'too-many-steps'
  /** Gives the time, the cause and what to try. */
  message: string
}

export interface ErrorMeasures {
  /** The largest absolute error against the `exact` lines, over every unknown and node. */
  max?: number
  /** The same at the last time. */
  final?: number
  /** The largest absolute error, estimated without an exact solution. */
  estimate?: number
  /** Correct digits by that estimate, against the largest size of the unknown that fares worst; 0 to 15. */
  digits?: number
}

/** Plain data, which survives a structured clone. After a failure it holds the curve so far. */
export interface Solution {
  method: string
  variant: Variant
  t: Float64Array
  series: Series[]
  error: ErrorMeasures
  stats: { steps: number; seconds: number }
  warnings: string[]
  failure?: Failure
}
