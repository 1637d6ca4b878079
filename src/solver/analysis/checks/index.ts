import { shortNumber } from '../../format'
import { stretchOf } from '../../methods/work'
import type { BoundModel } from '../../model/bind'
import { dataWarnings } from '../../model/bind-data'
import type { Model } from '../../model/model'
import { bindPhases, hasNoise } from '../../model/phases'
import { prepare, type Prepared } from '../../prepare'
import type { Progress, RunSettings } from '../../settings'
import { findEquilibria } from '../equilibria'
import { compatibility } from './compatibility'
import { consistency } from './consistency'
import { epidemicFindings } from './epidemic'
import { existence } from './existence'
import type { Check, Findings } from './findings'
import { stepStabilityOf } from './step-stability'
import { type OrdinarySurvey, type Survey, surveyOf, timesAlong } from './survey'
import type { Verdict } from './wording'

const PATH_TIMES = 200

function named(id: string, title: string, { numbers, ...verdict }: Verdict): Check {
  const finite = Object.entries(numbers ?? {}).filter(([, value]) => Number.isFinite(value))
  return { id, title, ...verdict, ...(finite.length > 0 && { numbers: Object.fromEntries(finite) }) }
}

function checksOfPhase(prepared: Prepared, survey: Survey, model: BoundModel, index: number): Check[] {
  const { plan, phases } = prepared
  const { operator, start, end } = model
  const phase = phases.length > 1 ? ` (${operator}, t from ${shortNumber(start)} to ${shortNumber(end)})` : ''
  const noisy = hasNoise(phases[index]) ? phases[index] : undefined
  return [
    named('compatibility', `Compatibility at the start${phase}`, compatibility(survey, model, index)),
    named('existence', `Existence and uniqueness${phase}`, existence(survey, index)),
    named('step-stability', `Stability of the step${phase}`, stepStabilityOf(prepared, survey, index)),
    named('consistency', `Consistency of the method${phase}`, consistency(plan, model, noisy)),
  ]
}

/** The unknowns along the solution. */
function pathOf(
  { course }: OrdinarySurvey,
  first: BoundModel,
): { times: Float64Array; values: Float64Array[] } {
  const times = Float64Array.from(timesAlong(course.nodes, PATH_TIMES))
  const values = Array.from(times, (t) => {
    const unknowns = new Float64Array(first.unknowns.length)
    course.valuesAt(t, unknowns)
    return unknowns
  })
  return { times, values }
}

/** The equilibria of the last phase, and all that concerns an epidemic model. */
function longRunFindings(
  { model, plan, phases }: Prepared,
  settings: RunSettings,
  survey: OrdinarySurvey,
  progress?: Progress,
): Findings {
  const lastAt = (order?: number): BoundModel =>
    bindPhases(model, { ...plan, order, noise: false })[phases.length - 1]
  const path = pathOf(survey, phases[0])
  const last = survey.legs('chain').at(phases.length - 1)?.model ?? lastAt(plan.order)
  const found = findEquilibria(last, { hints: path.values, progress, atOrder: lastAt })
  const epidemic = epidemicFindings({ model, settings, bound: phases[0], path, equilibria: found.equilibria })
  const scope = phases.length > 1 ? ['The equilibria and their stability are those of the last phase.'] : []
  return {
    ...epidemic.reproduction,
    checks: epidemic.checks,
    equilibria: epidemic.equilibria,
    notes: [...scope, ...found.notes, ...epidemic.notes],
  }
}

/** Evaluates every condition for a model and the method that the settings choose, without running that method. */
export function check(model: Model, settings: RunSettings = {}, progress?: Progress): Findings {
  const prepared = prepare(model, settings)
  const { plan, phases } = prepared
  const quiet = plan.noise ? bindPhases(model, { ...plan, noise: false }) : phases
  const survey = surveyOf(quiet, stretchOf(progress, 0, 0.5))
  const { failure } = survey
  const reached =
    survey.kind === 'ordinary'
      ? survey.legs('chain').map((leg) => leg.model)
      : quiet.filter((phase) => !failure || failure.time >= phase.start)
  const checks = reached.flatMap((phase, index) => {
    progress?.(0.5 + (0.2 * index) / reached.length)
    return checksOfPhase(prepared, survey, phase, index)
  })

  const notes = dataWarnings(model, phases, plan.data)
  if (plan.noise) notes.push('The conditions are sampled along the solution without its noise.')
  if (reached.length < phases.length)
    notes.push('The solution stops early, so the later phases are not checked.')
  const rest: Findings =
    survey.kind === 'ordinary'
      ? longRunFindings(prepared, settings, survey, stretchOf(progress, 0.7, 1))
      : { checks: [], equilibria: [], notes: ['Equilibria are not sought for a model with space.'] }
  return { ...rest, checks: [...checks, ...rest.checks], notes: [...notes, ...rest.notes] }
}
