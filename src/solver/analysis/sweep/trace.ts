import { lastAtMost } from '../../math/vector'
import { runAuto } from '../../methods/auto'
import { STAGES } from '../../methods/auto/collocation'
import type { Prepared } from '../../prepare'
import { columnsAt, outcomeOf } from '../../report'
import type { Progress } from '../../settings'
import type { Solution } from '../../solution'
import { solvePrepared } from '../../solve'
import { highest, lowest, type Signal } from './peaks'

/** What a sweep reads of a run. Columns are the unknowns and then the quantities. */
export interface Trace extends Pick<Solution, 'error' | 'warnings' | 'failure'> {
  /** The series after the transient; in space, its mean over the field. Not for a run that failed. */
  signal(column: number): Signal
  final(column: number): number
  extremes(column: number): [min: number, max: number]
}

/** The times from `from` on, with each step cut into `parts`. */
export function timesAfter(nodes: Float64Array, from: number, parts: number): Float64Array {
  const ends = nodes.subarray(lastAtMost(nodes, from) + 1)
  const times = new Float64Array(1 + ends.length * parts).fill(from)
  ends.forEach((end, k) => {
    const start = times[k * parts]
    for (let part = 1; part < parts; part++) times[k * parts + part] = start + ((end - start) * part) / parts
    times[(k + 1) * parts] = end
  })
  return times
}

function traceFrom(outcome: Pick<Trace, 'error' | 'warnings' | 'failure'>, signal: Trace['signal']): Trace {
  return {
    ...outcome,
    signal,
    final: (column) => signal(column).values.at(-1) as number,
    extremes: (column) => [lowest(signal(column)), highest(signal(column))],
  }
}

function adaptiveTrace(prepared: Prepared, from: number, progress: Progress): Trace {
  const { model, phases, plan } = prepared
  const run = runAuto(phases, { tolerance: plan.tol, audit: plan.audit, progress })
  const times = timesAfter(run.nodes, from, run.failure ? 1 : STAGES)
  const row = new Float64Array(model.unknowns.length + model.quantities.length)
  const columns = run.failure ? [] : columnsAt(times, row.length, run.valuesAt)
  return traceFrom({ ...outcomeOf(prepared, run), error: run.error }, (column) => ({
    times,
    values: columns[column],
    at(t) {
      progress(1)
      run.valuesAt(t, row)
      return row[column]
    },
  }))
}

/** A scheme's solution runs straight between its nodes. */
function steppedTrace(prepared: Prepared, from: number, progress: Progress): Trace {
  const solution = solvePrepared(prepared, progress)
  const { t, series } = solution
  const k = Math.min(lastAtMost(t, from), t.length - 2)
  const times = t.slice(k).fill(from, 0, 1)
  return traceFrom(solution, (column) => {
    const values = series[column].values.slice(k)
    values[0] += ((values[1] - values[0]) * (from - t[k])) / (t[k + 1] - t[k])
    return { times, values }
  })
}

/** Solves a model without space. The transient ends at `from`. */
export function ordinaryTrace(prepared: Prepared, from: number, progress: Progress): Trace {
  return (prepared.plan.method.stepping === 'adaptive' ? adaptiveTrace : steppedTrace)(
    prepared,
    from,
    progress,
  )
}
