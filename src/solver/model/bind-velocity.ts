/** Where an equation says that v is a derivative of u in time, the boundary conditions of u fix those of v. */
import { type Binding, labelOf, type Placed } from './bind-conditions'
import { highestOf, ordersAlong } from './bind-counts'
import { partialDerivative } from './differentiate'
import { evaluator } from './evaluate'
import { containing, type Expr, isConstant } from './expression'

/** Shares of the spans at which two values of a condition are compared. */
const SAMPLES = [0.137, 0.529, 0.871]

function agree({ start, end, axes }: Binding, given: Expr, implied: Expr): boolean {
  return SAMPLES.every((share) => {
    const [x, y] = axes.map((axis) => axis.start + share * (axis.end - axis.start))
    const valueOf = evaluator({ t: start + share * (end - start), x, y })
    const [a, b] = [valueOf(given), valueOf(implied)]
    return !(Math.abs(a - b) > 1e-9 * Math.max(1, Math.abs(a), Math.abs(b)))
  })
}

/** The condition on v that follows from one on u, if it has a closed form. */
function impliedBy({ model, unknowns }: Binding, condition: Placed): Placed | undefined {
  const { rate, derivatives } = unknowns[condition.unknown]
  if (rate.op !== 'unknown' || rate.order || rate.space || rate.index === condition.unknown) return undefined
  if (containing((node) => node.op === 'unknown')(condition.value)) return undefined
  const value = partialDerivative(condition.value, 't')
  const isFirstDerivative = derivatives[0].order === 1 && !model.clock
  if (!isFirstDerivative && !isConstant(value, 0)) return undefined
  return { ...condition, unknown: rate.index, value, isImplied: true }
}

/** Adds the conditions that the derivatives of v in space need, and marks given ones that only repeat them. */
export function withImplied(binding: Binding, given: Placed[]): Placed[] {
  const rates = binding.unknowns.map(({ rate }) => [rate])
  const orders = binding.axes.map((_, axis) => ordersAlong(axis, rates))
  const conditions = [...given]
  for (const source of given.toSorted((a, b) => a.derivative - b.derivative)) {
    const implied = impliedBy(binding, source)
    if (!implied) continue
    const { unknown, axis, side, derivative } = implied
    const order = highestOf(orders[axis], unknown)
    if (derivative >= order) continue
    const beside = conditions.filter(
      (each) => each.unknown === unknown && each.axis === axis && each.side === side,
    )
    const same = beside.find((each) => each.derivative === derivative)
    if (same) {
      conditions[conditions.indexOf(same)] = { ...same, isImplied: true }
      if (agree(binding, same.value, implied.value)) continue
      binding.refuse(
        `${labelOf(binding, same)} follows from the condition on line ${source.span.line}, and this one contradicts it; remove it`,
        same.span,
      )
    } else if (beside.length < Math.floor(order / 2)) conditions.push(implied)
  }
  return conditions
}
