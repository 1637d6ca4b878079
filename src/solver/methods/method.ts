import type { BoundModel } from '../model/bind'
import type { Plan } from '../plan'
import type { Progress } from '../settings'
import type { ErrorMeasures } from '../solution'
import type { Observed } from './trajectory'

export interface Run extends Observed {
  error: ErrorMeasures
  /** The time spent solving, without the audit. */
  seconds: number
}

export interface Method {
  id: string
  name: string
  summary: string
  citation: string
  solve(model: BoundModel, plan: Plan, progress?: Progress): Run
}
