import { div, sub } from '../../model/algebra'
import type { BoundModel } from '../../model/bind'
import {
  type Application,
  apply,
  containing,
  type Expr,
  isConstant,
  ONE,
  postOrder,
} from '../../model/expression'
import { generate } from '../../model/generate'
import { reduce } from '../../model/reduce'
import type { Point } from './bounds'

/** A place on the solution where f is not Lipschitz in the state, or need not be. */
export interface Roughness {
  kind: 'root' | 'switch'
  time: number
}

/** f is rough where `margin` is zero, or, for a stair, where it is whole. */
interface Edge {
  kind: Roughness['kind']
  margin: Expr
  isStair?: boolean
}

/** A margin below this share of its largest value is zero; less closely where the solver had to stop. */
const TOUCHING = 1e-10
const TOUCHING_AT_FAILURE = 1e-4

/** abs(y) and max(y, 0) reach zero where y crosses it, which samples cannot miss. */
function signed(expr: Expr): Expr {
  if (expr.op === 'abs') return signed(expr.args[0])
  if (expr.op !== 'max') return expr
  const [a, b] = expr.args
  return isConstant(a, 0) ? b : isConstant(b, 0) ? a : expr
}

function edgeOf({ op, args: [a, b] }: Application): Edge | undefined {
  switch (op) {
    case 'sqrt':
    case 'log':
    case 'log10':
      return { kind: 'root', margin: signed(a) }
    case 'pow':
      return b.op === 'number' && b.value >= 1 ? undefined : { kind: 'root', margin: signed(a) }
    case 'asin':
    case 'acos':
      return { kind: 'root', margin: sub(ONE, apply('abs', a)) }
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '==':
      return { kind: 'switch', margin: sub(a, b) }
    case 'sign':
      return { kind: 'switch', margin: a }
    case 'floor':
      return { kind: 'switch', margin: a, isStair: true }
    case 'mod':
      return { kind: 'switch', margin: div(a, b), isStair: true }
    default:
      return undefined
  }
}

/** The first point at which the solution meets an edge of f. The points are states of the `direct` form. */
export function roughnessAlong(
  model: BoundModel,
  points: readonly Point[],
  hasFailed: boolean,
): Roughness | undefined {
  const holdsState = containing((node) => node.op === 'state')
  const edges = postOrder(reduce(model, 'direct').components.map(({ rate }) => rate))
    .flatMap((node) => ('args' in node ? (edgeOf(node) ?? []) : []))
    .filter(({ margin }) => holdsState(margin))
  if (edges.length === 0) return undefined
  const evaluate = generate(edges.map(({ margin }) => margin))
  const margins = points.map(({ time, state }) => {
    const values = new Float64Array(edges.length)
    evaluate(time, state, values)
    return values
  })
  const scales = edges.map((_, e) => Math.max(...margins.map((values) => Math.abs(values[e]) || 0)))
  for (const [k, values] of margins.entries()) {
    const closeness = hasFailed && k === points.length - 1 ? TOUCHING_AT_FAILURE : TOUCHING
    const met = edges.find(({ isStair }, e) => {
      const [before, now] = [margins[Math.max(0, k - 1)][e], values[e]]
      if (isStair)
        return Math.floor(before) !== Math.floor(now) || Math.abs(now - Math.round(now)) <= closeness
      return before * now < 0 || Math.abs(now) <= closeness * scales[e]
    })
    if (met) return { kind: met.kind, time: points[k].time }
  }
  return undefined
}
