import type { Operator } from './model/model'
import type { Variant } from './settings'

export interface Series {
  name: string
  /** A quantity is a `let`. */
  kind: 'unknown' | 'quantity'
  /** One value for each of `Solution.t`; in space, for each time, x and y, with the last of these running fastest. */
  values: Float64Array
  exact?: Float64Array
  /** Of an ensemble, whose `values` are the mean: the standard deviation, and the first few paths. */
  sd?: Float64Array
  samples?: Float64Array[]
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
  /**
   * Where the estimate comes from: `auto`'s check of itself, the distance to `auto`, or for a noisy run that
   * distance with the noise turned off, plus the standard error of an ensemble's mean.
   */
  basis?: 'self' | 'auto' | 'noise-free'
}

/** Plain data, which survives a structured clone. After a failure it holds the curve so far. */
export interface Solution {
  method: string
  variant: Variant
  t: Float64Array
  /** The places of a model with space. */
  x?: Float64Array
  y?: Float64Array
  series: Series[]
  error: ErrorMeasures
  /** `cells` counts the intervals between the method's own nodes, in each direction. */
  stats: { steps: number; seconds: number; cells?: number[] }
  /** Of a run with noise. */
  noise?: { seed: number; paths: number }
  phases?: { operator: Operator; start: number; end: number; hasNoise: boolean }[]
  warnings: string[]
  failure?: Failure
}
