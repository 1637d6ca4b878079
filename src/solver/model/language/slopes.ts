/** The chain rule for derivatives in space. */
import { differentiator } from '../differentiate'
import { containing, type Expr, ONE, type Operation, type UnknownRef } from '../expression'
import type { AxisName } from './space-forms'

const HIGHEST_SPACE_ORDER = 4

export const MIXED_DERIVATIVE =
  'a derivative cannot be both in time and in space; give the time derivative an unknown of its own, as in u_t = v'

/** For each operation that can jump, how many of its first arguments decide where. */
const JUMPING: Partial<Record<Operation, number>> = {
  if: 1,
  sign: 1,
  floor: 1,
  mod: 2,
  and: 2,
  or: 2,
  '<': 2,
  '<=': 2,
  '>': 2,
  '>=': 2,
  '==': 2,
}

type RefWith = (ref: UnknownRef, space: readonly [number, number]) => Expr

/** A function that gives an expression's derivative along an axis, or the reason why it has none. */
export function slopeAlong(axis: AxisName, refWith: RefWith): (expr: Expr) => Expr | string {
  const isAxis = (node: Expr): boolean => node.op === 'variable' && node.name === axis
  const varies = containing((node) => isAxis(node) || node.op === 'unknown')
  const objections: [(expr: Expr) => boolean, string][] = [
    [containing((node) => node.op === 'unknown' && node.order !== undefined), MIXED_DERIVATIVE],
    [
      containing((node) => node.op === 'state'),
      `the argument of a function cannot be differentiated; put d${axis}(…) around the call`,
    ],
    [
      containing(
        (node) =>
          node.op === 'unknown' && !!node.space && node.space[0] + node.space[1] >= HIGHEST_SPACE_ORDER,
      ),
      'derivatives in space go up to the fourth',
    ],
    [
      containing((node) => 'args' in node && node.args.slice(0, JUMPING[node.op] ?? 0).some(varies)),
      `what is differentiated here, or its slope, may jump in ${axis}, and the derivative would miss the jump; ` +
        `smooth it, as in (1 + tanh((${axis} - 0.5) / 0.01)) / 2 for a step`,
    ],
  ]
  const differentiate = differentiator((leaf) => {
    if (leaf.op !== 'unknown') return isAxis(leaf) ? ONE : undefined
    const [nx, ny] = leaf.space ?? [0, 0]
    return refWith(leaf, axis === 'x' ? [nx + 1, ny] : [nx, ny + 1])
  })
  return (expr) => objections.find(([applies]) => applies(expr))?.[1] ?? differentiate(expr)
}
