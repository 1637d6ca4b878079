import type { BoundModel } from '../../model/bind'
import type { Progress } from '../../settings'
import { type Field, pointCount } from '../../space/field'
import type { Lines } from '../../space/lines'
import { Mesh } from '../../space/mesh'
import { concernsOf } from '../concerns'
import type { Compiled, Leg } from '../course'
import type { Thinning } from '../fixed/march'
import { formFor, marchPhases, type SchemePlan, stepsByPhase } from '../fixed/run'
import type { Trajectory } from '../trajectory'
import { timed } from '../work'
import { ExactErrors } from './exact'
import { fieldOf, type FieldRun, gridOf, onMeshes } from './on-meshes'

/** A longer run reports only every so many of its times. */
const MOST_KEPT_VALUES = 4e6
/** With given times and no audit, the others serve only the few samples of the stability test. */
const MOST_UNREPORTED_VALUES = 5e5
const OPENING_NODES = 4

export interface GridPlan extends SchemePlan {
  cells: number
}

export interface GridRun extends FieldRun {
  /** The first nodes of each phase, where a fractional start errs most. They are kept even if not reported. */
  openingTimes: number[]
  /** What is wrong with the scheme here, judged along the true solution if that is known. */
  concerns(truth?: Field): string[]
}

/** A field as the states of a system on a grid. */
export function pathOn(lines: Lines, field: Field): Trajectory {
  const fields = new Float64Array(lines.model.unknowns.length * pointCount(lines.grid))
  const valuesAt = field.on(lines.grid)
  const { start, end } = lines.problem
  return {
    nodes: field.nodes.filter((t) => t >= start && t <= end),
    steps: field.steps,
    warnings: [],
    stateAt(t, out): void {
      valuesAt(t, fields)
      lines.stateFrom(fields, out)
    },
  }
}

function concernsOn(
  { model, problem, lines, trajectory }: Leg,
  plan: GridPlan,
  steps: number,
  truth?: Field,
): string[] {
  const { method, variant, options } = plan
  const path = truth && lines ? pathOn(lines, truth) : trajectory
  if (!method.gridStability || !lines)
    return concernsOf(method, { variant, options, model, problem, steps }, path).map(({ message }) => message)
  const { verdict, message } = method.gridStability({ variant, options, model, lines, steps }, path)
  return [
    ...(method.concerns?.(model, plan) ?? []).map((concern) => concern.message),
    ...(verdict === 'fails' ? [message] : []),
  ]
}

/** Runs a fixed-step scheme on an even grid. */
export function runOnGrid(phases: readonly BoundModel[], plan: GridPlan, progress?: Progress): GridRun {
  const [first] = phases
  const meshes = first.axes.map((axis) => Mesh.even(axis, plan.cells))
  const points = pointCount(gridOf(meshes))
  const mostKept = plan.at && !plan.audit ? MOST_UNREPORTED_VALUES : MOST_KEPT_VALUES
  const stride = Math.ceil(
    (plan.steps * points * (first.unknowns.length + first.quantities.length)) / mostKept,
  )
  const exact = new ExactErrors(first, gridOf(meshes))
  const nodal = new Float64Array(points)
  const steps = stepsByPhase(phases, plan)
  const openingTimes = phases.flatMap(({ start, end }, index) =>
    Array.from(
      { length: Math.min(OPENING_NODES, steps[index]) },
      (_, n) => start + ((end - start) * (n + 1)) / steps[index],
    ),
  )
  let watchSeconds = 0
  const thinning = ({ lines }: Compiled): Thinning => ({
    stride,
    wanted: [...openingTimes, ...(plan.at ?? [])],
    watch(t, state): void {
      if (!exact.isWanted) return
      const fieldAt = (unknown: number): Float64Array => (lines?.nodal(t, state, unknown, nodal), nodal)
      watchSeconds += timed(() => exact.see(t, fieldAt))[1]
    },
  })

  const compile = onMeshes({
    meshes,
    form: formFor(plan.method),
    stencil: plan.method.stencil?.(first, plan),
  })
  const [course, seconds] = timed(() => marchPhases(phases, plan, { progress, compile, thinning }))
  return {
    ...fieldOf(first, course, meshes),
    warnings: [...course.warnings, ...exact.warnings],
    openingTimes,
    error: exact.measures,
    seconds: seconds - watchSeconds,
    cells: meshes.map(() => plan.cells),
    concerns: (truth) => course.legs.flatMap((leg, index) => concernsOn(leg, plan, steps[index], truth)),
  }
}
