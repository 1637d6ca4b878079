import type { BoundModel } from '../model/bind'
import type { Problem } from '../model/problem'
import type { Progress, Variant } from '../settings'
import type { Field } from '../space/field'
import type { Lines } from '../space/lines'
import type { Stencil } from '../space/operators'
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
  /** The numbers of space directions that it takes, where 0 is an ordinary equation. Only 0 unless stated. */
  dimensions?: readonly number[]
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
  /** For a model with space: the even grid, by whose differences `problem` stands for the model. */
  lines?: Lines
  /** The grid in time, which takes each new state. */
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

/** A scheme's stability on a grid in space, with the coefficients frozen at their worst along a path. */
export interface GridStability {
  /** The condition as its paper prints it. Formulas are LaTeX. */
  printed?: PrintedCondition
  /** The condition under which errors really stay bounded. Absent where that is always so, or is not known. */
  condition?: PrintedCondition
  verdict: 'holds' | 'fails' | 'unknown'
  /** The fewest steps that are safe on this grid. Absent if any number is, or none. */
  safeSteps?: number
  /** The verdict with its numbers, and what to do about it. */
  message: string
}

export interface GridSetting extends Configuration {
  model: BoundModel
  lines: Lines
  steps: number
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
  /** True if its weights change along a run, so that its response depends on the node. */
  drifts?(model: BoundModel, configuration: Configuration): boolean
  /** `lipschitz` is the largest ‖∂f/∂y‖∞ along the solution. */
  printedCondition?(problem: Problem, lipschitz: number): PrintedCondition | undefined
  /** Its differences in space, where they are not the central ones. */
  stencil?(model: BoundModel, configuration: Configuration): Stencil
  /** The order of the error in the width of a cell; 2 unless stated. */
  spaceOrder?(model: BoundModel, configuration: Configuration): number | undefined
  /** On a model with space, this takes the place of `response`. `path` holds states of `lines.problem`. */
  gridStability?(setting: GridSetting, path: Trajectory): GridStability
  /** Ends with `march.finish()`. */
  solve(task: SchemeTask): Trajectory
}

/** A method for a model with space whose options alone set its grid. It takes no phases. */
export interface Collocation extends Declaration {
  stepping: 'own'
  concerns(model: BoundModel, configuration: Configuration): Concern[]
  solve(model: BoundModel, configuration: Configuration, progress?: Progress): Field
}

export type Method = AdaptiveMethod | Scheme | Collocation
