import type { BoundModel } from '../../model/bind'
import type { ErrorMeasures } from '../../solution'
import { type Field, pointCount } from '../../space/field'
import { distanceBetween, estimateFrom } from '../distance'
import { farWarning, untrusted } from '../fixed/audit'
import { type FieldRequest, solveField } from './auto'

/** By the number of directions. The second serves a run that is too close for the first to measure it. */
const TOLERANCES = [
  [1e-6, 1e-9],
  [1e-5, 1e-7],
]
/** The run is compared at about so many of its times. */
const SPREAD_NODES = 60

export interface FieldAudit {
  error: ErrorMeasures
  warnings: string[]
  truth?: Field
}

/** Measures a run on a grid against `auto`, at its own places and at those that are reported. */
export function auditField(
  phases: readonly BoundModel[],
  run: Field,
  { wanted = [], places, progress }: Pick<FieldRequest, 'wanted' | 'places' | 'progress'>,
): FieldAudit {
  const last = run.nodes.length - 1
  const stride = Math.ceil(last / SPREAD_NODES)
  const nodes = run.nodes.filter((_, k) => k > 0 && (k % stride === 0 || k === last))
  const times = [...nodes, ...wanted.filter((t) => t <= run.nodes[last])]
  const grid = run.grid.map((own, axis) =>
    places?.[axis] ? Float64Array.from([...own, ...places[axis]]) : own,
  )
  const comparison = { count: phases[0].unknowns.length, points: pointCount(grid), times, margin: 1 }

  function against([tolerance, ...tighter]: number[]): FieldAudit {
    const truth = solveField(phases, { tolerance, audit: true, wanted: times, progress })
    if (truth.failure && truth.failure.time < run.nodes[last])
      return { error: {}, warnings: [untrusted(truth.failure.message)] }
    const distance = distanceBetween({ valuesAt: run.on(grid) }, { valuesAt: truth.on(grid) }, comparison)
    const own = truth.distance?.absolute ?? 0
    const isLimited = distance.absolute < 10 * own
    if (isLimited && tighter.length && (truth.distance?.mixed ?? 0) <= tolerance) return against(tighter)
    // Where auto is no closer than the run, its own error is the honest figure.
    const bound = isLimited && truth.distance && own > distance.absolute ? truth.distance : distance
    return {
      error: estimateFrom(bound, 'auto'),
      warnings: run.failure ? [] : farWarning(distance, truth.distance),
      truth,
    }
  }
  return against(TOLERANCES[grid.length - 1])
}
