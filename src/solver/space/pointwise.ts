import { containing, type Expr, folding, postOrder } from '../model/expression'
import { generate } from '../model/generate'
import type { Coordinates } from './field'

/** The x, and perhaps the y, of each of some points. */
export type Places = readonly Float64Array[]

/** `inputs[k]` holds the value of `state` k at each place, and `outputs[j]` receives expression j there. */
export type PointwiseFunction = (
  t: number,
  inputs: readonly Float64Array[],
  outputs: readonly Float64Array[],
) => void

export function placesOf(grid: Coordinates): Places {
  if (grid.length === 1) return grid
  const [xs, ys] = grid
  const each = (pick: (point: number) => number): Float64Array =>
    new Float64Array(xs.length * ys.length).map((_, point) => pick(point))
  return [each((point) => xs[Math.floor(point / ys.length)]), each((point) => ys[point % ys.length])]
}

const state = (index: number): Expr => ({ op: 'state', index })
const isPlace = (node: Expr): boolean => node.op === 'variable' && node.name !== 't'

/** The value of each expression of x and y alone, at each place. */
function tabulate(exprs: Expr[], places: Places): Float64Array[] {
  const located = folding<Expr>((node, args) => {
    if ('args' in node) return { ...node, args }
    return node.op === 'variable' ? state(node.name === 'x' ? 0 : 1) : node
  })
  const evaluate = generate(exprs.map(located))
  const tables = exprs.map(() => new Float64Array(places[0].length))
  const [place, values] = [new Float64Array(2), new Float64Array(exprs.length)]
  for (let p = 0; p < places[0].length; p++) {
    for (let axis = 0; axis < places.length; axis++) place[axis] = places[axis][p]
    evaluate(0, place, values)
    for (let j = 0; j < tables.length; j++) tables[j][p] = values[j]
  }
  return tables
}

/**
 * Compiles expressions of t, x, y and `state` leaves, for many places at once. Their parts in the place alone
 * are worked out once, and those in t alone once in a call.
 */
export function pointwise(exprs: readonly Expr[], places: Places): PointwiseFunction {
  const holdsState = containing((node) => node.op === 'state')
  const holdsPlace = containing(isPlace)
  const holdsTime = containing((node) => node.op === 'variable' && !isPlace(node))
  const isMixed = (node: Expr): boolean => holdsState(node) || (holdsPlace(node) && holdsTime(node))

  const mixed = postOrder(exprs, { has: (node) => !isMixed(node) })
  const parts = [...new Set([...exprs, ...mixed.flatMap((node) => ('args' in node ? node.args : []))])]
  const ofPlace = parts.filter((part) => !isMixed(part) && holdsPlace(part))
  const ofTime = parts.filter((part) => !isMixed(part) && holdsTime(part))
  const read = [...new Set(mixed.flatMap((node) => (node.op === 'state' ? [node.index] : [])))]

  // A point's slots hold the parts in t, then those in the place, then the inputs that are read.
  const slots = new Float64Array(ofTime.length + ofPlace.length + read.length)
  const replaced = new Map([...ofTime, ...ofPlace].map((part, slot) => [part, state(slot)]))
  const inSlots = (node: Expr): Expr => replaced.get(node) ?? node
  for (const node of mixed) {
    if (node.op === 'state')
      replaced.set(node, state(ofTime.length + ofPlace.length + read.indexOf(node.index)))
    else if ('args' in node) replaced.set(node, { ...node, args: node.args.map(inSlots) })
  }
  const [atTime, atPoint] = [generate(ofTime), generate(exprs.map(inSlots))]
  const columns = tabulate(ofPlace, places)
  const values = new Float64Array(exprs.length)
  const count = places[0].length

  return (t, inputs, outputs) => {
    atTime(t, slots, slots)
    for (let k = 0; k < read.length; k++) columns[ofPlace.length + k] = inputs[read[k]]
    for (let p = 0; p < count; p++) {
      for (let k = 0; k < columns.length; k++) slots[ofTime.length + k] = columns[k][p]
      atPoint(t, slots, values)
      for (let j = 0; j < values.length; j++) outputs[j][p] = values[j]
    }
  }
}

/** One expression of t, x and y, at each place. */
export function valuesOver(expr: Expr, places: Places, t: number): Float64Array {
  const values = new Float64Array(places[0].length)
  pointwise([expr], places)(t, [], [values])
  return values
}
