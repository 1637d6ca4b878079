import type { Operator } from './model/model'

export const VARIANTS = ['repaired', 'published'] as const
export type Variant = (typeof VARIANTS)[number]

export const DEFAULT_TOLERANCE = 1e-8

/** A series as it was read from a file. The times rise strictly, and no value is missing. */
export interface DataSeries {
  t: number[]
  values: number[]
  /** If the times were dates: the one at t = 0, in ISO form. */
  origin?: string
  warnings: string[]
}

/** How to run a model. What is left out comes from the model's `method` line, or else is the default. */
export interface RunSettings {
  method?: string
  variant?: Variant
  tol?: number
  steps?: number
  dt?: number
  cells?: number
  /** A method's own options. */
  options?: Record<string, number | string>
  /** Parameter values in place of the model's. */
  set?: Record<string, number>
  /** The series of the model's `data` lines, by name. The solver reads no files, and a saved run keeps these. */
  data?: Record<string, DataSeries>
  /** An operator in place of the model's. */
  operator?: Operator
  /** An order in place of that of every `D^…`. */
  order?: number
  /** Report just these times. */
  at?: number[]
  atX?: number[]
  atY?: number[]
  /** Report enough times between an adaptive run's steps for a smooth curve of at least this many points. */
  points?: number
  /** False turns a model's noise off. */
  noise?: boolean
  seed?: number
  paths?: number
  /** False skips the second run behind `error.estimate`. */
  audit?: boolean
}

/** Called now and then with the share of the work that is done, from 0 to 1. It may throw to end the work. */
export type Progress = (fraction: number) => void
