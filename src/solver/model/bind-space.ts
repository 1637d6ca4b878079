/** Checks that the boundary conditions are those that the equations need. */
import type { Span } from '../errors'
import { type Binding, labelOf, type Placed, type Side, sideName } from './bind-conditions'
import { highestOf, isCoupled, type Orders, ordersAlong, systemOrder } from './bind-counts'
import { isInflow } from './bind-start'

const SIDES = [0, 1] as const
const counted = (count: number): string => `${count || 'no'} boundary condition${count === 1 ? '' : 's'}`

/** The conditions of one axis. */
class Tally {
  /** As the parameter values leave them, and as written. */
  private readonly orders: Orders
  private readonly written: Orders
  private readonly name: string
  private isRefused = false

  constructor(
    private readonly binding: Binding,
    private readonly axis: number,
  ) {
    const { model, unknowns, axes } = binding
    this.name = axes[axis].name
    this.orders = ordersAlong(
      axis,
      unknowns.map(({ rate }) => [rate]),
    )
    this.written = ordersAlong(
      axis,
      model.unknowns.map(({ equation }) => [equation.left, equation.right]),
    )
  }

  /** Those of the conditions that are in force. */
  check(conditions: Placed[]): Placed[] {
    const { orders, binding } = this
    const kept = binding.unknowns.map((_, i) =>
      this.withoutIdle(
        i,
        conditions.filter(({ unknown, axis }) => unknown === i && axis === this.axis),
      ),
    )
    kept.forEach((own, i) => this.checkUnknown(i, own))
    const coupled = [...kept.keys()].filter((i) => isCoupled(orders, i))
    if (coupled.length > 0 && !this.isRefused)
      this.checkSystem(
        coupled,
        kept.map((own) => own.filter(({ isImplied }) => !isImplied)),
      )
    return kept.flat()
  }

  private refuse(message: string, span: Span): void {
    this.isRefused = true
    this.binding.refuse(message, span)
  }

  /**
   * Where a zero coefficient lowers the order, the solution tends to the one that keeps the conditions on the
   * lowest derivatives and, at first order, the one at the inflow.
   */
  private withoutIdle(unknown: number, own: Placed[]): Placed[] {
    const { binding, axis } = this
    const order = highestOf(this.orders, unknown)
    if (order >= highestOf(this.written, unknown)) {
      const isUniform = binding.axes.length > 1 && order === 0
      return isUniform ? own.filter(({ isEverywhere }) => !isEverywhere) : own
    }
    let kept = own.filter(({ derivative }) => derivative < order)
    if (order === 1 && kept.length > 1 && !isCoupled(this.orders, unknown))
      kept = kept.filter(({ side }) => isInflow(binding, unknown, order, { axis, side }) !== false)
    for (const condition of own.filter((each) => !kept.includes(each))) {
      binding.warn(
        `${labelOf(binding, condition)} is not used, because with these parameter values ` +
          `the model is of order ${order} in ${this.name}.`,
      )
    }
    return kept
  }

  private checkUnknown(unknown: number, own: Placed[]): void {
    const { binding, axis, orders } = this
    const { name, equation } = binding.model.unknowns[unknown]
    const order = highestOf(orders, unknown)
    const isShared = isCoupled(orders, unknown)
    const ownOrder = orders[unknown].get(unknown) ?? 0
    const [fewest, most] = isShared ? [ownOrder > 1 ? ownOrder : 0, Math.max(order, 2)] : [order, order]
    const when = order < highestOf(this.written, unknown) ? 'with these parameter values ' : ''
    const cause = order
      ? `${when}the highest derivative of ${name} in ${this.name} is ${name}_${this.name.repeat(order)}`
      : `the equations hold no derivative of ${name} in ${this.name}`
    const on = (side: number): Placed[] => own.filter((condition) => condition.side === side)
    const crowded = SIDES.find((side) => on(side).length > Math.ceil(order / 2))
    const tooHigh = own.find(({ derivative }) => derivative >= order)

    if (own.length > most || (order === 0 && own.length > 0)) {
      const surplus =
        own.find((each) => order === 1 && isInflow(binding, unknown, 1, each) === false) ??
        own[own.length - 1]
      const fix = surplus.isEverywhere && order ? 'name the side' : 'remove this one'
      const instead = surplus.isEverywhere && order ? `, as in "${this.missing(unknown, order, [])} = …"` : ''
      this.refuse(`${cause}, so it takes ${counted(order && most)} there; ${fix}${instead}`, surplus.span)
    } else if (tooHigh) {
      this.refuse(`${cause}, so a boundary condition may hold only lower ones`, tooHigh.span)
    } else if (crowded !== undefined) {
      const other = sideName(binding, { axis, side: crowded ? 0 : 1 })
      this.refuse(
        `${name} has too many conditions at ${sideName(binding, { axis, side: crowded })}; move one to ${other}`,
        on(crowded)[on(crowded).length - 1].span,
      )
    } else if (own.length < fewest) {
      const periodic = own.length === 0 ? `, or "periodic ${this.name}"` : ''
      this.refuse(
        `${cause}, so it needs ${counted(fewest)} and has ${own.length || 'none'}; ` +
          `add "${this.missing(unknown, order, own)} = …"${periodic}`,
        equation.span,
      )
    } else if (order % 2 === 1 && !isShared) this.warnOfOutflow(unknown, order, on(1).length > on(0).length)
  }

  /** The likeliest condition to add. */
  private missing(unknown: number, order: number, own: Placed[]): string {
    const { binding, axis } = this
    const [first, last] = SIDES.map((side) => own.filter((condition) => condition.side === side))
    const prefersEnd = order % 2 === 1 && isInflow(binding, unknown, order, { axis, side: 1 }) === true
    const side = last.length < first.length || (last.length === first.length && prefersEnd) ? 1 : 0
    const derivative = (side ? last : first).some((condition) => condition.derivative === 0) ? 1 : 0
    return labelOf(binding, { unknown, axis, side, derivative })
  }

  private warnOfOutflow(unknown: number, order: number, isAtEnd: boolean): void {
    const { binding, axis } = this
    const given: Side = { axis, side: isAtEnd ? 1 : 0 }
    const other: Side = { axis, side: isAtEnd ? 0 : 1 }
    const { name } = binding.unknowns[unknown]
    const [here, there] = [given, other].map((side) => sideName(binding, side))
    const entersThere = isInflow(binding, unknown, order, other) === true
    if (isInflow(binding, unknown, order, given) === false) {
      const cause =
        order === 1
          ? `The condition on ${name} is at ${here}, where the flow leaves`
          : `Two conditions on ${name} are at ${here}, where the sign of its third derivative allows one`
      binding.warn(`${cause}, so the problem is ill-posed.${entersThere ? ` Move one to ${there}.` : ''}`)
    } else if (entersThere && order === 1) {
      binding.warn(
        `The flow enters at ${there}, where ${name} has no condition, so the problem is ill-posed.`,
      )
    }
  }

  /** Unknowns whose derivatives stand in each other's equations share their conditions. */
  private checkSystem(coupled: number[], kept: Placed[][]): void {
    const { binding, orders } = this
    const given = coupled.flatMap((i) => kept[i]).sort((a, b) => a.span.from - b.span.from)
    const needed = Math.max(0, systemOrder(orders) - (kept.flat().length - given.length))
    if (given.length === needed) return
    const names = coupled.map((i) => binding.unknowns[i].name).join(' and ')
    const cause = `the system needs ${counted(needed)} in ${this.name} on ${names}, and has ${given.length || 'none'}`
    if (given.length > needed) return this.refuse(`${cause}; remove one`, given[given.length - 1].span)
    const poorest = coupled.find((i) => kept[i].length < highestOf(orders, i)) ?? coupled[0]
    const label = this.missing(poorest, 2, kept[poorest].length ? kept[poorest] : given)
    this.refuse(`${cause}; add one such as "${label} = …"`, binding.model.unknowns[poorest].equation.span)
  }
}

/** The conditions that are in force. */
export function checkConditions(binding: Binding, conditions: Placed[]): Placed[] {
  return binding.axes.flatMap(({ isPeriodic }, axis) =>
    isPeriodic ? [] : new Tally(binding, axis).check(conditions),
  )
}
