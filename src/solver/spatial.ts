import { InputError } from './errors'
import { MAX_STORED_VALUES } from './limits'
import { auditField } from './methods/field/audit'
import { solveField } from './methods/field/auto'
import { ExactErrors } from './methods/field/exact'
import type { FieldRun } from './methods/field/on-meshes'
import { type GridRun, runOnGrid } from './methods/field/scheme'
import type { Collocation } from './methods/method'
import { stretchOf, timed } from './methods/work'
import type { BoundModel } from './model/bind'
import type { Prepared } from './prepare'
import { outcomeOf } from './report'
import type { Progress } from './settings'
import type { Series, Solution } from './solution'
import { type Coordinates, pointCount } from './space/field'
import { placesOf, pointwise } from './space/pointwise'

/** Adds the errors against the `exact` lines, at each of the run's nodes. */
function measured<R extends FieldRun>(model: BoundModel, run: R): R {
  const exact = new ExactErrors(model, run.grid)
  if (!exact.isWanted) return run
  const points = pointCount(run.grid)
  const fields = new Float64Array(model.unknowns.length * points)
  const valuesAt = run.on(run.grid)
  for (const t of run.nodes.subarray(1)) {
    valuesAt(t, fields)
    exact.see(t, (unknown) => fields.subarray(unknown * points))
  }
  return {
    ...run,
    error: { ...exact.measures, ...run.error },
    warnings: [...run.warnings, ...exact.warnings],
  }
}

function collocated({ plan, phases: [model] }: Prepared, method: Collocation, progress?: Progress): GridRun {
  const [field, seconds] = timed(() => method.solve(model, plan, progress))
  const cells = field.grid.map(({ length }) => length - 1)
  const concerns = (): string[] => method.concerns(model, plan).map(({ message }) => message)
  return measured(model, {
    ...field,
    on: (grid) => field.on(grid),
    error: {},
    seconds,
    cells,
    openingTimes: [...field.nodes.subarray(1, 2)],
    concerns,
  })
}

export function runField(prepared: Prepared, progress?: Progress): FieldRun {
  const { plan, phases } = prepared
  const { method, audit, cells } = plan
  const asked = { wanted: plan.at, places: [plan.atX, plan.atY] }
  if (method.stepping === 'adaptive')
    return measured(phases[0], solveField(phases, { ...asked, tolerance: plan.tol, audit, cells, progress }))

  const own = stretchOf(progress, 0, audit ? 0.6 : 1)
  const done =
    method.stepping === 'own'
      ? collocated(prepared, method, own)
      : runOnGrid(phases, { ...plan, method, cells: cells as number }, own)
  const audited = audit
    ? auditField(phases, done, {
        ...asked,
        wanted: [...done.openingTimes, ...(plan.at ?? [])],
        progress: stretchOf(progress, 0.6, 1),
      })
    : undefined
  const warnings = new Set([...done.concerns(audited?.truth), ...(audited?.warnings ?? []), ...done.warnings])
  return { ...done, error: { ...done.error, ...audited?.error }, warnings: [...warnings] }
}

function seriesOver(
  { model, phases: [{ unknowns }] }: Prepared,
  field: FieldRun,
  times: Float64Array,
  grid: Coordinates,
): Series[] {
  const points = pointCount(grid)
  const named = [...unknowns, ...model.quantities]
  if (times.length * points * named.length > MAX_STORED_VALUES) {
    throw new InputError(
      `the result would hold more than ${MAX_STORED_VALUES} numbers, which is the limit; ask for fewer times or places`,
    )
  }
  const series = named.map(({ name }, i): Series => ({
    name,
    kind: i < unknowns.length ? 'unknown' : 'quantity',
    values: new Float64Array(times.length * points),
  }))
  const valuesAt = field.on(grid)
  const fields = new Float64Array(series.length * points)
  times.forEach((t, k) => {
    valuesAt(t, fields)
    series.forEach(({ values }, i) => values.set(fields.subarray(i * points, (i + 1) * points), k * points))
  })
  unknowns.forEach(({ exact }, i) => {
    if (!exact) return
    const evaluate = pointwise([exact], placesOf(grid))
    const values = (series[i].exact = new Float64Array(times.length * points))
    times.forEach((t, k) => evaluate(t, [], [values.subarray(k * points)]))
  })
  return series
}

export function solveInSpace(prepared: Prepared, progress?: Progress): Solution {
  const field = runField(prepared, progress)
  const { at, atX, atY } = prepared.plan
  const t = at
    ? Float64Array.from(at.filter((time) => time <= (field.failure?.time ?? Infinity)))
    : field.nodes
  const grid = field.grid.map((own, axis) => {
    const asked = [atX, atY][axis]
    return asked ? Float64Array.from(asked) : own
  })
  const outcome = outcomeOf(prepared, field)
  return {
    ...outcome,
    t,
    x: grid[0],
    ...(grid.length > 1 && { y: grid[1] }),
    series: seriesOver(prepared, field, t, grid),
    error: field.error,
    stats: { ...outcome.stats, cells: field.cells },
  }
}
