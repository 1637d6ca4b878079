import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { uniforms } from '../../math/random'
import { MAX_ORDER } from '../../limits'
import { evaluator } from '../../model/evaluate'
import { type Expr, ONE, postOrder } from '../../model/expression'
import type { Model, Operator } from '../../model/model'
import { parameterValues } from '../../model/parameters'
import type { RunSettings } from '../../settings'

/** A parameter that the fit moves. An open side is infinite. */
export interface Variable {
  name: string
  initial: number
  lower: number
  upper: number
}

const LOWEST_ORDER = 0.01

export const clamp = (value: number, { lower, upper }: Pick<Variable, 'lower' | 'upper'>): number =>
  Math.min(Math.max(value, lower), upper)

const sidesOf = ({ unknowns }: Model): Expr[] =>
  unknowns.flatMap(({ equation }) => [equation.left, equation.right])

const operatorsOf = (model: Model, { operator }: RunSettings): Operator[] =>
  operator ? [operator] : model.phases.length ? model.phases.map((phase) => phase.operator) : [model.operator]

/** Each `D^…` of the equations, with the highest order that the initial values of its unknown allow. */
function ordersOf(model: Model): { order: Expr; most: number }[] {
  return postOrder(sidesOf(model)).flatMap((node) => {
    if (node.op !== 'unknown' || !node.order || !('fractional' in node.order)) return []
    const { initial } = model.unknowns[node.index]
    let most = 1
    while (most < MAX_ORDER && initial[most]) most++
    return [{ order: node.order.fractional, most }]
  })
}

/** The names of the parameters that stand alone as an order. */
export const orderNames = (model: Model): string[] =>
  ordersOf(model).flatMap(({ order }) =>
    order.op === 'parameter' ? [model.parameters[order.index].name] : [],
  )

/** The parameters on which the expressions depend, directly or through those that are defined by others. */
function parametersUnder(model: Model, roots: Expr[]): Set<number> {
  const found = new Set<number>()
  const collect = (exprs: Expr[]): void => {
    for (const node of postOrder(exprs)) if (node.op === 'parameter') found.add(node.index)
  }
  collect(roots)
  for (let i = model.parameters.length - 1; i >= 0; i--)
    if (found.has(i) && !model.fitted.includes(i)) collect([model.parameters[i].value])
  return found
}

/** Where a parameter keeps an order within (0, most]. An order that is not linear in it gives no bounds. */
function allowedBy(orderAt: (value: number) => number, most: number): [number, number] {
  const [base, one, three] = [0, 1, 3].map(orderAt)
  const slope = one - base
  if (!(Math.abs(three - base - 3 * slope) < 1e-12 * Math.abs(slope))) return [-Infinity, Infinity]
  const ends = [(LOWEST_ORDER - base) / slope, (most - base) / slope]
  return [Math.min(...ends), Math.max(...ends)]
}

/** All that bears on the observed values, other than the orders. */
export function expressionsOf(model: Model): Expr[] {
  return [
    ...sidesOf(model),
    ...model.unknowns.flatMap(({ initial }) => initial.flatMap((given) => (given ? [given.value] : []))),
    ...model.observations.map(({ value }) => value),
    ...model.phases.flatMap(({ until, overrides }) => [until, ...overrides.map(({ value }) => value)]),
    model.time.start,
  ]
}

/** The `fit` parameters with their bounds, and the names of those that can have no effect in this run. */
export function variablesOf(model: Model, settings: RunSettings): { variables: Variable[]; idle: string[] } {
  const operators = operatorsOf(model, settings)
  const hasOrders = settings.order === undefined && operators.some((operator) => operator !== 'classical')
  const orders = hasOrders ? ordersOf(model) : []
  const nonSingular = operators.filter((operator) => operator === 'cf' || operator === 'abc')
  const used = parametersUnder(model, [
    ...expressionsOf(model),
    ...orders.map(({ order }) => order),
    ...nonSingular.map((operator) => model.normalization[operator]?.(ONE) ?? ONE),
    ...(model.clock && operators.includes('caputo') ? [model.clock.value] : []),
  ])
  const parameters = parameterValues(model, settings.set)
  const valueOf = evaluator({ parameters })
  const sources = orders.map(({ order }) => parametersUnder(model, [order]))

  const variableAt = (index: number): Variable => {
    const { name, range } = model.parameters[index]
    let [lower, upper] = range ? range.map((end) => valueOf(end)) : [-Infinity, Infinity]
    orders.forEach(({ order, most }, k) => {
      // A limit on a sum of fitted orders is no box, so it is left to rejected steps.
      if (model.fitted.some((other) => sources[k].has(other) !== (other === index))) return
      const orderAt = (value: number): number =>
        evaluator({ parameters: parameterValues(model, { ...settings.set, [name]: value }) })(order)
      const [least, highest] = allowedBy(orderAt, nonSingular.length ? 1 : most)
      lower = Math.max(lower, least)
      upper = Math.min(upper, highest)
    })
    if (!(lower < upper)) {
      throw new InputError(
        `${name} has no room to move: it must be at least ${shortNumber(lower)} and at most ${shortNumber(upper)}`,
      )
    }
    return { name, initial: clamp(parameters[index], { lower, upper }), lower, upper }
  }
  return {
    variables: model.fitted.filter((index) => used.has(index)).map(variableAt),
    idle: model.fitted.filter((index) => !used.has(index)).map((index) => model.parameters[index].name),
  }
}

/**
 * Draws points for one start. A range is covered evenly, or by decades if it spans many. Without one, and
 * half of the time in a range that dwarfs the model's value, the draw is within a factor of ten of that value.
 */
export function drawing(variables: readonly Variable[], seed: number, start: number): () => number[] {
  const uniform = uniforms(seed, start)
  return () =>
    variables.map((variable) => {
      const { initial, lower, upper } = variable
      const [share, coin] = [uniform(), uniform()]
      const width = upper - lower
      if (lower > 0 && width < Infinity && upper > 1000 * lower) return lower * (upper / lower) ** share
      const staysNear = width === Infinity || (initial !== 0 && width > 100 * Math.abs(initial) && coin < 0.5)
      if (!staysNear) return lower + share * width
      return clamp(initial === 0 ? 2 * share - 1 : initial * 10 ** (2 * share - 1), variable)
    })
}
