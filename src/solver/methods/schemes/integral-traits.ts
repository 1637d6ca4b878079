import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import { hasNoise } from '../../model/phases'
import { type Component, reduce } from '../../model/reduce'

/** The integral equations that a scheme is given for this model. */
export const componentsOf = (model: BoundModel): Component[] =>
  reduce(model, hasNoise(model) ? 'chain' : 'direct').components

export const hasInstantTerm = (model: BoundModel): boolean => componentsOf(model).some(({ c }) => c > 0)

export const lowestOrder = (model: BoundModel): number =>
  componentsOf(model).reduce((lowest, { q }) => Math.min(lowest, q), Infinity)

/**
 * The order of a product rule that has order `whenSmooth` for a smooth f. A solution starts with fractional
 * powers of t, and the lowest of them, t^p, holds the rule to order 1 + p.
 */
export function productRuleOrder(model: BoundModel, whenSmooth: number): number {
  return componentsOf(model)
    .flatMap(({ q, powers }) => [q, ...powers.map(({ power }) => power)])
    .reduce((order, power) => (Number.isInteger(power) ? order : Math.min(order, 1 + power)), whenSmooth)
}

/** Why a scheme that extrapolates f over equal steps, with orders up to 1, cannot take a model. */
export function extrapolationRefusal(model: BoundModel): string | undefined {
  if (model.clock && model.clock.op !== 'variable') return 'takes no derivative with respect to a function'
  for (const { name, derivatives } of model.unknowns) {
    const orders = derivatives.map(({ order }) => order)
    for (const [k, order] of orders.entries()) {
      const below = orders.at(k + 1) ?? 0
      // Whole derivatives become a system of the first order.
      if (order - below <= 1 + 1e-14 || (Number.isInteger(order) && Number.isInteger(below))) continue
      return orders.length === 1
        ? `takes orders up to 1, and that of ${name} is ${shortNumber(order)}`
        : `takes orders at most 1 apart, and ${name} has none between ${shortNumber(below)} and ${shortNumber(order)}`
    }
  }
  return undefined
}
