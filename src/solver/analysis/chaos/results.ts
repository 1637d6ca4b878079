import type { Failure } from '../../solution'

export interface LyapunovOptions {
  /** How many of the largest exponents; all, up to 8, by default. */
  count?: number
  /** The share of the span that is left out at its start; 0.1 by default. */
  transient?: number
}

export interface Lyapunov {
  /** From the largest down, for each unit of t. */
  exponents: number[]
  /** The standard error of each, from its scatter over stretches of the span. */
  uncertainties: number[]
  /** The running estimates, one array for each exponent, at these times. */
  convergence: { t: Float64Array; estimates: Float64Array[] }
  /** What the largest one says of the motion, in a sentence. */
  verdict: string
  stats: { steps: number; seconds: number }
  warnings: string[]
  /** If the run ended early; the warnings say so too. */
  failure?: Failure
}

/** A plane that the solution crosses, or a period at whose multiples it is sampled. */
export type Section =
  { name: string; level?: number; direction?: 'up' | 'down' | 'both' } | { period: number }

export interface PoincareOptions {
  /** By default the last unknown, rising through its mean. A plane with no `level` lies at the mean too. */
  section?: Section
  transient?: number
}

export interface Poincare {
  /** With its defaults filled in. */
  section: Required<Section>
  t: Float64Array
  /** Each unknown and quantity at those times. */
  series: { name: string; values: Float64Array }[]
  warnings: string[]
  failure?: Failure
}
