import { shortNumber } from './format'
import { MAX_STORED_VALUES, requireAtMost } from './limits'
import { maxNorm } from './math/vector'
import type { Course, Run } from './methods/course'
import { generateOfTime } from './model/generate'
import { hasNoise } from './model/phases'
import type { Plan } from './plan'
import type { Prepared } from './prepare'
import type { ErrorMeasures, Series, Solution } from './solution'

/** A step's polynomial can bend this many times, so it needs about as many points to look smooth. */
const POINTS_IN_A_STEP = 8

/** The nodes, with each step cut so that the span has about `points` times at least. */
function filledIn(nodes: Float64Array, points: number): Float64Array {
  const spacing = (nodes[nodes.length - 1] - nodes[0]) / points
  const times = [nodes[0]]
  for (let k = 1; k < nodes.length; k++) {
    const step = nodes[k] - nodes[k - 1]
    const isTiny = (k === 1 && step < spacing) || step < spacing / 1000
    const parts = isTiny
      ? 1
      : Math.max(Math.ceil(step / spacing), step > spacing / 100 ? POINTS_IN_A_STEP : 2)
    for (let part = 1; part < parts; part++) times.push(nodes[k - 1] + (step * part) / parts)
    times.push(nodes[k])
  }
  return Float64Array.from(times)
}

function reportedTimes(run: Run, { at, points, method }: Plan): Float64Array {
  const reached = run.failure?.time ?? Infinity
  if (at) return Float64Array.from(at.filter((t) => t <= reached))
  return points && method.stepping === 'adaptive' ? filledIn(run.nodes, points) : run.nodes
}

/** Each of the first `width` values, at the given times. */
export function columnsAt(times: Float64Array, width: number, valuesAt: Course['valuesAt']): Float64Array[] {
  requireAtMost(
    (n) => `the result would store ${n} numbers`,
    times.length * width,
    MAX_STORED_VALUES,
    'ask for fewer times',
  )
  const columns = Array.from({ length: width }, () => new Float64Array(times.length))
  const row = new Float64Array(width)
  for (let k = 0; k < times.length; k++) {
    valuesAt(times[k], row)
    for (let i = 0; i < width; i++) columns[i][k] = row[i]
  }
  return columns
}

function seriesAt(times: Float64Array, { model, phases: [{ unknowns }] }: Prepared, run: Run): Series[] {
  const columns = columnsAt(times, unknowns.length + model.quantities.length, run.valuesAt)
  return [
    ...unknowns.map(({ name, exact }, i): Series => ({
      name,
      kind: 'unknown',
      values: columns[i],
      ...(exact && { exact: times.map(generateOfTime(exact)) }),
    })),
    ...model.quantities.map(({ name }, i): Series => ({
      name,
      kind: 'quantity',
      values: columns[unknowns.length + i],
    })),
  ]
}

/** Against the `exact` lines. At the start the run reports y0 by definition, so a jump there is no error. */
function exactErrors(series: Series[], times: Float64Array, warnings: string[]): ErrorMeasures {
  const errors: ErrorMeasures = {}
  for (const { name, values, exact } of series) {
    if (!exact || times.length < 2) continue
    const gaps = values.map((value, k) => (k === 0 ? 0 : Math.abs(value - exact[k])))
    const undefinedAt = exact.findIndex((value, k) => k > 0 && !Number.isFinite(value))
    if (undefinedAt >= 0) {
      warnings.push(
        `The exact ${name} has no finite value at t = ${shortNumber(times[undefinedAt])}, so no error is measured against it.`,
      )
      continue
    }
    errors.max = Math.max(errors.max ?? 0, maxNorm(gaps))
    errors.final = Math.max(errors.final ?? 0, gaps[gaps.length - 1])
  }
  return errors
}

/** All of a solution but its values. */
export function outcomeOf(
  { model, plan, phases }: Prepared,
  run: Omit<Run, 'valuesAt' | 'error'>,
): Omit<Solution, 't' | 'series' | 'error'> {
  return {
    method: plan.method.id,
    variant: plan.variant,
    stats: { steps: run.steps, seconds: run.seconds },
    ...(model.phases.length > 0 && {
      phases: phases.map((phase) => ({
        operator: phase.operator,
        start: phase.start,
        end: phase.end,
        hasNoise: hasNoise(phase),
      })),
    }),
    warnings: [...phases[0].warnings, ...plan.warnings, ...run.warnings],
    ...(run.failure && { failure: run.failure }),
  }
}

export function report(prepared: Prepared, run: Run): Solution {
  const t = reportedTimes(run, prepared.plan)
  const series = seriesAt(t, prepared, run)
  const outcome = outcomeOf(prepared, run)
  const hasExact = prepared.model.unknowns.some(({ exact }) => exact)
  const atNodes = t === run.nodes || !hasExact ? series : seriesAt(run.nodes, prepared, run)
  return {
    ...outcome,
    t,
    series,
    error: { ...exactErrors(atNodes, run.nodes, outcome.warnings), ...run.error },
  }
}
