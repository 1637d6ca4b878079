import type { BoundModel } from '../../model/bind'
import { generateOfTime } from '../../model/generate'
import { bindPhases } from '../../model/phases'
import type { Prepared } from '../../prepare'
import type { Progress } from '../../settings'
import type { Equilibrium } from '../checks/findings'
import { findEquilibria } from '../equilibria'
import type { Signal } from './peaks'
import type { PointStability } from './results'
import type { Trace } from './trace'

const HINTS = 20

function meanOf({ times, values }: Signal): number {
  let area = 0
  for (let k = 1; k < times.length; k++) area += ((values[k - 1] + values[k]) / 2) * (times[k] - times[k - 1])
  return area / (times[times.length - 1] - times[0])
}

/**
 * Judges the last phase's equilibrium that is nearest to the solution's mean after the transient, or to the initial
 * state if the solution ended early.
 */
export function stabilityAt(
  { model, plan, phases }: Prepared,
  trace: Trace,
  warnings: string[],
  progress: Progress,
): PointStability {
  const lastAt = (order?: number): BoundModel =>
    bindPhases(model, { ...plan, order, noise: false })[phases.length - 1]
  const signals = trace.failure ? [] : model.unknowns.map((_, column) => trace.signal(column))
  const centre = trace.failure ? initialState(phases[0]) : Float64Array.from(signals, meanOf)
  const path = Array.from({ length: trace.failure ? 0 : HINTS }, (_, k) =>
    Float64Array.from(signals, ({ values }) => values[Math.round(((k + 1) / HINTS) * (values.length - 1))]),
  )
  const { equilibria, notes } = findEquilibria(lastAt(plan.order), {
    hints: [centre, ...path],
    progress,
    atOrder: lastAt,
  })
  const counts = { found: equilibria.length, stable: equilibria.filter(({ stable }) => stable).length }
  if (equilibria.length === 0) {
    warnings.push(`No equilibrium was found. ${notes[0]}`)
    return { verdict: 'none', ...counts }
  }
  const away = ({ state }: Equilibrium): number =>
    model.unknowns.reduce(
      (sum, { name }, i) => (Object.hasOwn(state, name) ? Math.hypot(sum, state[name] - centre[i]) : sum),
      0,
    )
  const { verdict, state, criticalOrder } = equilibria.reduce((a, b) => (away(b) < away(a) ? b : a))
  return { verdict, state, ...(criticalOrder !== undefined && { criticalOrder }), ...counts }
}

function initialState({ unknowns, start }: BoundModel): Float64Array {
  return Float64Array.from(unknowns, ({ initial }) => generateOfTime(initial[0])(start))
}
