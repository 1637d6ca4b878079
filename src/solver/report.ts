import { InputError } from './errors'
import { shortNumber } from './format'
import { maxNorm } from './math/vector'
import type { Run } from './methods/method'
import type { BoundModel } from './model/bind'
import { generateOfTime } from './model/generate'
import type { Plan } from './plan'
import type { ErrorMeasures, Series, Solution } from './solution'

export function requireInSpan({ start, end }: BoundModel, times: readonly number[] = []): void {
  const slack = 1e-12 * (end - start)
  const outside = times.find((t) => !(t >= start - slack && t <= end + slack))
  if (outside !== undefined) {
    throw new InputError(
      `the time ${outside} lies outside the span [${shortNumber(start, 15)}, ${shortNumber(end, 15)}]`,
    )
  }
}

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

function reportedTimes(run: Run, { at, points }: Plan): Float64Array {
  const reached = run.failure?.time ?? Infinity
  if (at) return Float64Array.from(at.filter((t) => t <= reached))
  return points ? filledIn(run.nodes, points) : run.nodes
}

function seriesAt(times: Float64Array, model: BoundModel, run: Run): Series[] {
  const series = [
    ...model.unknowns.map(({ name, exact }): Series => ({
      name,
      kind: 'unknown',
      values: new Float64Array(times.length),
      ...(exact && { exact: times.map(generateOfTime(exact)) }),
    })),
    ...model.quantities.map(({ name }): Series => ({
      name,
      kind: 'quantity',
      values: new Float64Array(times.length),
    })),
  ]
  const values = new Float64Array(series.length)
  times.forEach((t, k) => {
    run.valuesAt(t, values)
    for (let i = 0; i < series.length; i++) series[i].values[k] = values[i]
  })
  return series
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

export function report(model: BoundModel, plan: Plan, run: Run): Solution {
  const t = reportedTimes(run, plan)
  const series = seriesAt(t, model, run)
  const warnings = [...model.warnings, ...run.warnings]
  const hasExact = model.unknowns.some(({ exact }) => exact)
  const atNodes = t === run.nodes || !hasExact ? series : seriesAt(run.nodes, model, run)
  return {
    method: plan.method.id,
    variant: plan.variant,
    t,
    series,
    error: { ...exactErrors(atNodes, run.nodes, warnings), ...run.error },
    stats: { steps: run.steps, seconds: run.seconds },
    warnings,
    ...(run.failure && { failure: run.failure }),
  }
}
