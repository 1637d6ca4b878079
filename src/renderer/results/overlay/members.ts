import { postOrder } from '../../../solver/model/expression'
import { OPERATOR_NAMES, OPERATORS, type Model } from '../../../solver/model/model'
import type { RunSettings } from '../../../solver/settings'
import { symbolOf } from '../../charts/format'

/** One curve of an overlay. */
export interface Member {
  label: string
  settings: RunSettings
  exactHolds: boolean
  isTruth?: boolean
}

const MOST_ORDERS = 12

/** The parameters that set the orders, none if they must be overridden whole, or undefined with no `D^…`. */
export function orderParameters(model: Model): string[] | undefined {
  const sides = model.unknowns.flatMap(({ equation }) => [equation.left, equation.right])
  const orders = postOrder(sides).flatMap((node) =>
    node.op === 'unknown' && node.order && 'fractional' in node.order ? [node.order.fractional] : [],
  )
  if (orders.length === 0) return undefined
  const used = new Set(postOrder(orders).flatMap((node) => (node.op === 'parameter' ? [node.index] : [])))
  const settable = used.size === 1 || orders.every(({ op }) => op === 'parameter')
  return settable ? [...used].map((index) => model.parameters[index].name) : []
}

export const orderSymbol = (parameters: string[]): string =>
  parameters.length === 1 ? symbolOf(parameters[0]) : 'order'

/** Four orders up to the next whole number, which need the same initial values as `order`. */
export function usualOrders(order: number): string {
  const whole = Math.max(1, Math.ceil(order))
  const distances = whole === 1 ? [0.3, 0.2, 0.1, 0] : [0.75, 0.5, 0.25, 0]
  return distances.map((distance) => Number((whole - distance).toFixed(2))).join(', ')
}

export function parseOrders(text: string): { orders: number[] } | { problem: string } {
  const words = text.split(/[\s,;]+/).filter(Boolean)
  const values = words.map((word) => {
    const [numerator, denominator = 1, ...rest] = word.split('/').map(Number)
    return rest.length > 0 ? NaN : numerator / denominator
  })
  const bad = values.findIndex((value) => !(value > 0 && value < Infinity))
  if (bad >= 0) return { problem: `“${words[bad]}” is not a positive number. List orders as in 0.5, 3/4, 1.` }
  const orders = [...new Set(values)]
  if (orders.length === 0) return { problem: 'List the orders to overlay, as in 0.5, 3/4, 1.' }
  return orders.length > MOST_ORDERS ? { problem: `List at most ${MOST_ORDERS} orders.` } : { orders }
}

export function orderMembers(parameters: string[], orders: number[], base: RunSettings): Member[] {
  const bySetting = parameters.length > 0 && base.order === undefined
  return orders.map((order) => ({
    label: `${orderSymbol(bySetting ? parameters : [])} = ${Number(order.toPrecision(10))}`,
    settings: bySetting
      ? { ...base, set: { ...base.set, ...Object.fromEntries(parameters.map((name) => [name, order])) } }
      : { ...base, order },
    exactHolds: bySetting,
  }))
}

export function operatorMembers(model: Model, base: RunSettings): Member[] {
  return OPERATORS.map((operator) => ({
    label: `${operator === 'caputo' && model.clock ? 'ψ-' : ''}${OPERATOR_NAMES[operator]}`,
    settings: { ...base, operator },
    exactHolds: operator === model.operator,
  }))
}

/** The adaptive solver on the same problem, without its noise. */
export function truthMember({ set, operator, order, points, data }: RunSettings, hasNoise: boolean): Member {
  return {
    label: hasNoise ? 'true solution without noise' : 'true solution',
    settings: { set, operator, order, points, data, method: 'auto', noise: false },
    exactHolds: false,
    isTruth: true,
  }
}

/** Why an overlay of orders would differ less than it seems to say. */
export function orderCaveats(model: Model, parameters: string[], base: RunSettings): string[] {
  const { phases } = model
  const operators =
    phases.length > 0 ? phases.map(({ operator }) => operator) : [base.operator ?? model.operator]
  if (operators.every((operator) => operator === 'classical')) {
    return [
      'The classical operator reads every order as 1. Choose a fractional one to see the orders differ.',
    ]
  }
  return phases.flatMap(({ overrides }, k) =>
    overrides
      .map(({ parameter }) => model.parameters[parameter].name)
      .filter((name) => parameters.includes(name))
      .map((name) => `Phase ${k + 1} sets its own ${symbolOf(name)}, which the overlay does not replace.`),
  )
}
