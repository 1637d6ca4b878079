import type { Failure } from '../../solution'
import type { Equilibrium } from '../checks/findings'

/** How many local maxima a point keeps. */
export const MAX_MAXIMA = 200
export const DEFAULT_TRANSIENT = 0.5
export const DEFAULT_TIME_LIMIT = 60
/** The name that varies the order of every `D^…`, unless the model has a parameter of that name. */
export const ORDER = 'order'

export interface SweepAxis {
  /** A parameter, or `ORDER`. */
  name: string
  /** `spaced` in grid.ts makes an even or a logarithmic range. */
  values: number[]
}

export interface Sweep {
  /** One or two. Points are numbered from 0, with the last axis running fastest. */
  vary: SweepAxis[]
  /** The share of the span that extremes, maxima and the Lyapunov exponent leave out at its start. */
  transient?: number
  /** The unknown or quantity whose local maxima are wanted, for a bifurcation diagram. */
  maxima?: string
  /** Asks for the stability of the equilibria. */
  stability?: boolean
  /** Asks for the largest Lyapunov exponent. */
  lyapunov?: boolean
  /** The seconds after which a point is stopped. */
  timeLimit?: number
}

export interface PointStability {
  /** Of the judged equilibrium: the nearest to the solution's mean after the transient. `none` if none was found. */
  verdict: Equilibrium['verdict'] | 'none'
  state?: Equilibrium['state']
  criticalOrder?: number
  /** How many equilibria were found, and how many of them are stable. */
  found: number
  stable: number
}

export interface PointFailure {
  cause: Failure['cause'] | 'refused' | 'too-slow' | 'crashed'
  message: string
}

/** Plain data. A failed point has no measures, except that one whose solution ended early keeps `stability`. */
export interface SweepPoint {
  index: number
  /** The value on each axis. */
  at: number[]
  /** With noise. `settingsAt` in grid.ts gives the settings that repeat the point's run. */
  seed?: number
  /** One for each of the model's unknowns, in their order. In space, the mean over the field. */
  final?: number[]
  /** Likewise, after the transient; in space, over the whole field. */
  min?: number[]
  max?: number[]
  /** The distinct local maxima after the transient, rising. A series with none gives its last value, and `resting`. */
  maxima?: number[]
  resting?: boolean
  stability?: PointStability
  lyapunov?: { exponent: number; uncertainty: number }
  /** The run's `error.estimate`. */
  estimate?: number
  warnings: string[]
  failure?: PointFailure
}

/** The points themselves come before it, as partial results. */
export interface SweepSummary {
  points: number
  failed: number
  seconds: number
}
