import type { BoundModel } from '../model/bind'
import type { Problem } from '../model/problem'
import type { Variant } from '../settings'
import type { PanelSums, Response, SteppedKernel } from './concerns/response'
import type { March } from './fixed/march'
import type { NoiseTerm } from './fixed/noise'
import type { Trajectory } from './trajectory'

/** A method's own setting: one of `choices` if it has them, and otherwise a number. */
export interface MethodOption {
  name: string
  description: string
  default: number | string
  choices?: readonly string[]
  range?: { min: number; max: number; excludesMin?: boolean }
  isWhole?: boolean
}

/** Which form of a method runs. The options are checked, and all are there. */
export interface Configuration {
  variant: Variant
  options: Readonly<Record<string, number | string>>
}

interface Declaration {
  id: string
  name: string
  summary: string
  citation: string
  options: readonly MethodOption[]
  /** What the repaired variant changes. A method without it has one variant. */
  repair?: string
  /** Why it cannot take this model, as a clause to follow its id: "takes orders up to 1, and that of y is 1.5". */
  refusal(model: BoundModel, configuration: Configuration): string | undefined
}

export interface AdaptiveMethod extends Declaration {
  stepping: 'adaptive'
}

/** One phase of a fixed-step run. */
export interface SchemeTask extends Configuration {
  model: BoundModel
  /** In the `direct` or `unsplit` form, or in the `chain` form where there is noise. */
  problem: Problem
  /** The grid, which takes each new state. */
  march: March
  noise?: NoiseTerm
}

/** What is wrong with a run, in a sentence or two that say what to do. */
export interface Concern {
  kind: 'inconsistent' | 'unstable' | 'note'
  message: string
}

/** A sufficient condition from a scheme's paper, which holds if `value` is below `bound`. */
export interface PrintedCondition {
  formula: string
  value: number
  bound: number
}

export interface Scheme extends Declaration {
  stepping: 'fixed'
  takesNoise?: boolean
  /** True if its formulas hold for any order, so that a whole order above 1 is not split either. */
  takesAnyOrder?: boolean
  /** The fewest steps that it needs; 1 unless stated. */
  fewestSteps?: number
  /** The order of the error at a fixed time, on a model that it takes. Undefined where it has another limit. */
  order(model: BoundModel, configuration: Configuration): number | undefined
  /** What can be said against it from the model alone. Where it has no order, one of these is `inconsistent`. */
  concerns?(model: BoundModel, configuration: Configuration): Concern[]
  /** Its action on a linear equation, from which its stability follows. */
  response?(sums: PanelSums, kernel: SteppedKernel, configuration: Configuration): Response
  /** `lipschitz` is the largest ‖∂f/∂y‖∞ along the solution. */
  printedCondition?(problem: Problem, lipschitz: number): PrintedCondition | undefined
  /** Ends with `march.finish()`. */
  solve(task: SchemeTask): Trajectory
}

export type Method = AdaptiveMethod | Scheme
