import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import { postOrder } from '../../model/expression'
import type { SchemeTask } from '../method'
import type { Lines } from '../../space/lines'

/** How often the equations differentiate an unknown in x: 1 for each u_x, 2 for each u_xx, and so on. */
export function spaceDerivativesOf({ unknowns }: BoundModel): Set<number> {
  const nodes = postOrder(unknowns.map(({ rate }) => rate))
  return new Set(nodes.flatMap((node) => (node.op === 'unknown' && node.space ? [node.space[0]] : [])))
}

/** Why a scheme for plain Caputo orders up to 1, and for derivatives in x up to the second, cannot take a model. */
export function caputoRefusal(model: BoundModel): string | undefined {
  if (model.axes.length > 1) return 'takes one direction in space, and this model has two'
  if (model.clock && model.clock.op !== 'variable') return 'takes no derivative with respect to a function'
  for (const { name, derivatives } of model.unknowns) {
    if (derivatives.some(({ kernel }) => kernel.c > 0))
      return `takes caputo derivatives, and this model has a fractional ${model.operator} derivative`
    const [{ order }] = derivatives
    if (order > 1) return `takes orders up to 1, and that of ${name} is ${shortNumber(order)}`
  }
  const highest = Math.max(...spaceDerivativesOf(model))
  return highest > 2
    ? `takes derivatives in x up to the second, and this model has one of order ${highest}`
    : undefined
}

export function linesIn({ lines }: SchemeTask): Lines {
  if (!lines) throw new Error('a scheme for equations in space was given no grid')
  return lines
}
