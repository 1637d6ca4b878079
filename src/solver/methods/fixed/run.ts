import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import { hasNoise } from '../../model/phases'
import type { Form } from '../../model/reduce'
import type { Progress } from '../../settings'
import { concernsOf } from '../concerns'
import { type Compiled, type Compiler, type Course, type Leg, ordinary, type Run, runPhases } from '../course'
import type { Configuration, Scheme } from '../method'
import { stretchOf, timed } from '../work'
import { audit } from './audit'
import { March, type Thinning } from './march'
import { noiseTerm } from './noise'

export interface SchemePlan extends Configuration {
  method: Scheme
  steps: number
  audit: boolean
  at?: readonly number[]
}

/** The switch at T gets the node round(steps · (T − t0) / (t_end − t0)). */
export function stepsByPhase(phases: readonly BoundModel[], { method, steps }: SchemePlan): number[] {
  const [start, end] = [phases[0].start, phases[phases.length - 1].end]
  // The small term rounds a half up even where rounding has left it just below.
  const nodeAt = (t: number): number => Math.round((steps * (t - start)) / (end - start) + 1e-9)
  const fewest = method.fewestSteps ?? 1
  return phases.map((phase) => {
    const count = nodeAt(phase.end) - nodeAt(phase.start)
    if (count >= fewest) return count
    const where =
      phases.length > 1
        ? ` in each phase, and the one that ends at ${shortNumber(phase.end)} gets ${count}`
        : ''
    throw new InputError(
      `${method.id} needs at least ${fewest} ${fewest > 1 ? 'steps' : 'step'}${where}; take more steps`,
    )
  })
}

export const formFor = ({ takesAnyOrder }: Scheme): Form => (takesAnyOrder ? 'unsplit' : 'direct')

export interface Marching {
  progress?: Progress
  /** Draws the noise, and a model with noise needs it. */
  gaussian?: () => number
  /** For a model with space. */
  compile?: Compiler
  thinning?: (compiled: Compiled) => Thinning
}

export function marchPhases(
  phases: readonly BoundModel[],
  plan: SchemePlan,
  { progress, gaussian, compile, thinning }: Marching,
): Course & { legs: Leg[] } {
  const { method, variant, options } = plan
  const steps = stepsByPhase(phases, plan)
  return runPhases(phases, compile ?? ordinary(formFor(method)), (compiled, index) => {
    const { model, problem } = compiled
    const own = stretchOf(progress, index / phases.length, (index + 1) / phases.length)
    const march = new March(problem, steps[index], own, thinning?.(compiled))
    const noise =
      gaussian && hasNoise(model)
        ? noiseTerm(problem, march, method.repair ? variant : 'repaired', gaussian)
        : undefined
    return method.solve({ ...compiled, march, noise, variant, options })
  })
}

/** Runs a scheme on a model without noise. `findings` are those of the warnings that judge the run. */
export function runScheme(
  phases: readonly BoundModel[],
  plan: SchemePlan,
  progress?: Progress,
): Run & { findings: string[] } {
  const split = plan.audit ? 0.8 : 1
  const [{ legs, ...course }, seconds] = timed(() =>
    marchPhases(phases, plan, { progress: stretchOf(progress, 0, split) }),
  )
  const audited = plan.audit ? audit(phases, course, plan.at, stretchOf(progress, split, 1)) : undefined
  const steps = stepsByPhase(phases, plan)
  const concerns = legs.flatMap(({ model, problem, trajectory }, index) => {
    const truth = audited?.truth.at(index)
    const path = truth?.problem.size === problem.size ? truth.trajectory : trajectory
    return concernsOf(
      plan.method,
      { variant: plan.variant, options: plan.options, model, problem, steps: steps[index] },
      path,
    )
  })
  const findings = [...new Set([...concerns.map(({ message }) => message), ...(audited?.warnings ?? [])])]
  return {
    ...course,
    findings,
    warnings: [...findings, ...course.warnings],
    error: audited?.error ?? {},
    seconds,
  }
}
