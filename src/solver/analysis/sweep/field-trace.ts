import { lastAtMost } from '../../math/vector'
import type { FieldRun } from '../../methods/field/on-meshes'
import type { Prepared } from '../../prepare'
import { outcomeOf } from '../../report'
import type { Progress } from '../../settings'
import { type Coordinates, pointCount } from '../../space/field'
import { runField } from '../../spatial'
import { timesAfter, type Trace } from './trace'

/** Gauss's rule of three points on [0, 1]. */
const PLACES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)]
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18]
/** An adaptive run is searched at this many times between two that it reports. */
const PARTS = 8
const HALVINGS = 16

/** The mean over the field, as a function of a column and a time. */
function meanOver(field: FieldRun, width: number): (column: number, t: number) => number {
  const rules = field.grid.map((nodes) => {
    const lengths = Array.from(nodes.subarray(1), (end, k) => end - nodes[k])
    const span = nodes[nodes.length - 1] - nodes[0]
    return {
      places: Float64Array.from(lengths.flatMap((h, k) => PLACES.map((place) => nodes[k] + h * place))),
      weights: lengths.flatMap((h) => WEIGHTS.map((weight) => (h * weight) / span)),
    }
  })
  const weights = rules.reduce((outer, rule) => outer.flatMap((a) => rule.weights.map((b) => a * b)), [1])
  const valuesAt = field.on(rules.map(({ places }) => places))
  const fields = new Float64Array(width * weights.length)
  return (column, t) => {
    valuesAt(t, fields)
    return weights.reduce((sum, weight, k) => sum + weight * fields[column * weights.length + k], 0)
  }
}

/** The largest of `sign` times a column on a lattice whose first axis is time, and where it lies. */
function topOf(
  field: FieldRun,
  [times, ...grid]: Coordinates,
  column: number,
  sign: number,
): { value: number; place: number[] } {
  const points = pointCount(grid)
  const valuesAt = field.on(grid)
  const fields = new Float64Array((column + 1) * points)
  let [value, time, point] = [-Infinity, times[0], 0]
  for (const t of times) {
    valuesAt(t, fields)
    for (let k = 0; k < points; k++) {
      const own = sign * fields[column * points + k]
      if (own > value) [value, time, point] = [own, t, k]
    }
  }
  const inner = grid[grid.length - 1].length
  const positions = grid.length > 1 ? [Math.floor(point / inner), point % inner] : [point]
  return { value, place: [time, ...positions.map((position, axis) => grid[axis][position])] }
}

/** A node and its neighbours, with the midpoints between them. */
function around(nodes: Float64Array, centre: number): Float64Array {
  const k = lastAtMost(nodes, centre)
  const [before, after] = [nodes[Math.max(k - 1, 0)], nodes[Math.min(k + 1, nodes.length - 1)]]
  return Float64Array.from(new Set([before, (before + centre) / 2, centre, (centre + after) / 2, after]))
}

/** Solves a model with space. The transient ends at `from`. */
export function fieldTrace(prepared: Prepared, from: number, progress: Progress): Trace {
  const { model, plan } = prepared
  const field = runField(prepared, progress)
  const isSmooth = plan.method.stepping === 'adaptive'
  const times = timesAfter(field.nodes, from, isSmooth ? PARTS : 1)
  const mean = meanOver(field, model.unknowns.length + model.quantities.length)

  function extreme(column: number, sign: number): number {
    progress(1)
    let lattice = [times, ...field.grid]
    let top = topOf(field, lattice, column, sign)
    for (let halving = 0; isSmooth && halving < HALVINGS; halving++) {
      const { place } = top
      lattice = lattice.map((nodes, axis) => around(nodes, place[axis]))
      top = topOf(field, lattice, column, sign)
    }
    return sign * top.value
  }

  return {
    ...outcomeOf(prepared, field),
    error: field.error,
    signal(column) {
      const at = (t: number): number => {
        progress(1)
        return mean(column, t)
      }
      return { times, values: times.map(at), ...(isSmooth && { at }) }
    },
    final: (column) => mean(column, times[times.length - 1]),
    extremes: (column) => [extreme(column, -1), extreme(column, 1)],
  }
}
