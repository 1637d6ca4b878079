import { div, mul, neg } from '../../../model/algebra'
import type { BoundModel } from '../../../model/bind'
import { evaluator } from '../../../model/evaluate'
import { containing, type Expr, postOrder } from '../../../model/expression'

/** The unknowns along the true solution. */
export interface Path {
  times: Float64Array
  values: Float64Array[]
}

/** A product is not multiplied out into more terms than this. */
const MOST_TERMS = 256

export const holdsUnknown = (among: (index: number) => boolean = () => true): ((expr: Expr) => boolean) =>
  containing((node) => node.op === 'unknown' && among(node.index))

export const valuesAt = (unknowns: ArrayLike<number>, t: number): ((expr: Expr) => number) =>
  evaluator({ unknowns, t })

/** True if each unknown has one derivative, of an order up to 1, so that its rate is a balance of flows. */
export const isCompartmental = ({ unknowns }: BoundModel): boolean =>
  unknowns.every(({ derivatives }) => derivatives.length === 1 && derivatives[0].order <= 1)

/** The unknowns that some right-hand side reads. Any other, such as a count of the dead, only accumulates. */
export function readUnknowns({ unknowns }: BoundModel): number[] {
  const read = postOrder(unknowns.map(({ rate }) => rate)).flatMap((node) =>
    node.op === 'unknown' ? [node.index] : [],
  )
  return [...new Set(read)].sort((a, b) => a - b)
}

/** A function that multiplies an expression out into the flows that it is the sum of. */
export function flowSplitter(): (expr: Expr) => Expr[] {
  const flows = new Map<Expr, Expr[]>()
  const of = (node: Expr): Expr[] => flows.get(node) as Expr[]
  function split(node: Expr): Expr[] {
    if (!('args' in node)) return [node]
    const [a, b] = node.args
    if (node.op === 'neg') return of(a).map(neg)
    if (node.op === 'div') return of(a).map((term) => div(term, b))
    if (node.op === 'add' && node.args.reduce((count, arg) => count + of(arg).length, 0) <= MOST_TERMS)
      return node.args.flatMap(of)
    if (node.op === 'mul' && of(a).length * of(b).length <= MOST_TERMS)
      return of(a).flatMap((left) => of(b).map((right) => mul(left, right)))
    return [node]
  }
  return (expr) => {
    for (const node of postOrder([expr], flows)) flows.set(node, split(node))
    return of(expr)
  }
}

/** The largest size of each unknown along a path. */
export function supNorms({ values }: Path): number[] {
  return Array.from(values[0], (_, i) => values.reduce((sup, state) => Math.max(sup, Math.abs(state[i])), 0))
}
