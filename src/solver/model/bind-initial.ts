import { shortNumber } from '../format'
import { substitution } from './algebra'
import { type Binding, numberIn } from './bind-conditions'
import { constant, type Expr, TIME, ZERO } from './expression'
import { initialLabel } from './labels'
import type { Unknown } from './model'

/** The initial value of each whole derivative below the order. */
export function initialValues(binding: Omit<Binding, 'unknowns'>, unknown: Unknown, order: number): Expr[] {
  const { start, end, resolve, refuse, warn } = binding
  const needed = Math.ceil(order)
  const at = shortNumber(start)
  const axes = binding.axes.map(({ name }) => name)
  const atStart = substitution((leaf) => (leaf === TIME ? constant(start) : undefined))
  unknown.initial.forEach((given, k) => {
    if (!given) return
    const label = initialLabel(unknown.name, k, axes, at)
    const time = numberIn(resolve(given.time))
    if (!(Math.abs(time - start) <= 1e-12 * (end - start))) {
      refuse(
        `this value is given at t = ${shortNumber(time)}, but the span starts at ${at}; write ${label}`,
        given.span,
      )
    }
    if (k >= needed)
      warn(`${label} is not used, because the order of ${unknown.name} is ${shortNumber(order)}.`)
  })
  return Array.from({ length: needed }, (_, k) => {
    const given = unknown.initial[k]
    const label = initialLabel(unknown.name, k, axes, at)
    if (!given) {
      const count = needed === 1 ? 'an initial value' : `${needed} initial values`
      refuse(`order ${shortNumber(order)} needs ${count}; add "${label} = …"`, unknown.equation.span)
      return ZERO
    }
    const value = atStart(resolve(given.value))
    if (value.op === 'number' && !Number.isFinite(value.value)) {
      refuse(`${label} is ${value.value}, not a finite number`, given.span)
    }
    return value
  })
}
