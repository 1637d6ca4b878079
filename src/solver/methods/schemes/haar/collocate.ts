import { shortNumber } from '../../../format'
import type { BoundModel } from '../../../model/bind'
import type { Progress } from '../../../settings'
import type { Failure } from '../../../solution'
import type { Field } from '../../../space/field'
import { pointwise } from '../../../space/pointwise'
import type { Configuration } from '../../method'
import { CellSolver } from './cell-solver'
import { addSpline, cellsAtLevel, inStates, knownParts } from './expansion'

/** The two ends of an interval, and the midpoints of its cells between them. */
function nodesOf({ start, end }: { start: number; end: number }, cells: number): Float64Array {
  const midpoints = Array.from(
    { length: cells },
    (_, i) => start + ((end - start) * (2 * i + 1)) / (2 * cells),
  )
  return Float64Array.from([start, ...midpoints, end])
}

function unsolvedAfter(time: number, { variant }: Configuration): Failure {
  const advice = variant === 'published' ? 'Try the repaired variant' : 'Raise J'
  const message = `Newton’s method does not converge after t = ${shortNumber(time, 8)}. ${advice}, or use auto.`
  return { time, cause: 'no-convergence', message }
}

/** The paper's one system of n² unknowns falls apart into n systems of n, which are solved in the order of time. */
export function collocate(model: BoundModel, configuration: Configuration, progress?: Progress): Field {
  const cells = cellsAtLevel(Number(configuration.options.J))
  const [axis] = model.axes
  const [width, step] = [axis, model].map(({ start, end }) => (end - start) / cells)
  const [places, times] = [axis, model].map((interval) => nodesOf(interval, cells))
  const parts = knownParts(model, configuration.variant)
  const solver = new CellSolver(model, parts, places.subarray(1, -1), width, step)

  // The spline at each edge of the cells in time, between which it is linear.
  const edges = [new Float64Array(cells)]
  while (edges.length <= cells && solver.solve(times[edges.length], edges[edges.length - 1])) {
    edges.push(edges[edges.length - 1].map((value, i) => value + step * solver.rate[i]))
    progress?.((edges.length - 1) / cells)
  }
  const steps = edges.length - 1

  const on: Field['on'] = ([xs]) => {
    const evaluateKnown = pointwise(parts, [xs])
    const evaluateQuantities = pointwise(model.quantities.map(({ value }) => value).map(inStates(model)), [
      xs,
    ])
    const [states, quantities] = [parts, model.quantities].map((list) =>
      list.map(() => new Float64Array(xs.length)),
    )
    const spline = new Float64Array(cells)
    return (t, out) => {
      const position = Math.min(Math.max((t - model.start) / step, 0), steps)
      const edge = Math.floor(position)
      const [before, after] = [edges[edge], edges[Math.min(edge + 1, steps)]]
      for (let i = 0; i < cells; i++) spline[i] = before[i] + (position - edge) * (after[i] - before[i])
      evaluateKnown(t, [], states)
      for (let p = 0; p < xs.length; p++) addSpline(spline, width, (xs[p] - axis.start) / width, states, p)
      const wanted = [states[0], ...quantities].slice(0, out.length / xs.length)
      if (wanted.length > 1) evaluateQuantities(t, states, quantities)
      wanted.forEach((values, k) => out.set(values, k * xs.length))
    }
  }
  const field = { nodes: times, grid: [places], on, steps, warnings: [] }
  if (steps === cells) return field
  return {
    ...field,
    nodes: times.slice(0, steps + 1),
    failure: unsolvedAfter(model.start + steps * step, configuration),
  }
}
