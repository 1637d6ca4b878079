import { evaluate } from '../../solver/model/evaluate'
import { postOrder } from '../../solver/model/expression'
import type { Model } from '../../solver/model/model'

export interface SliderRange {
  least: number
  most: number
}

/** What a model says about the sliding of one of its parameters. */
export interface SliderFacts {
  declared?: SliderRange
  isOrder: boolean
  /** It is a formula in other parameters, which a slider would overwrite. */
  derived: boolean
}

const LOWEST_ORDER = 0.1
const FEWEST_STOPS = 80

export function sliderFacts(model: Model, values: Record<string, number>): Map<string, SliderFacts> {
  const parameters = model.parameters.map(({ name }) => values[name])
  const sides = model.unknowns.flatMap(({ equation }) => [equation.left, equation.right])
  const orders = new Set<number>()
  for (const node of postOrder(sides)) {
    const order =
      node.op === 'unknown' && node.order && 'fractional' in node.order ? node.order.fractional : undefined
    if (order?.op === 'parameter') orders.add(order.index)
  }
  return new Map(
    model.parameters.map(({ name, value, range }, index) => {
      const [least, most] = range?.map((end) => evaluate(end, { parameters })) ?? [NaN, NaN]
      const declared = least < most && Number.isFinite(most - least) ? { least, most } : undefined
      const derived = postOrder([value]).some(({ op }) => op === 'parameter')
      return [name, { declared, derived, isOrder: orders.has(index) }]
    }),
  )
}

/** Drops the noise that binary fractions leave in a decimal, as in 0.30000000000000004. */
export const tidy = (value: number): number => Number(value.toPrecision(12))

/** A declared range, widened to hold the value; or else one that suits the value. */
export function sliderRange(value: number, { declared, isOrder }: SliderFacts): SliderRange {
  if (declared) return { least: Math.min(declared.least, value), most: Math.max(declared.most, value) }
  if (isOrder && value > 0) {
    // Past a whole number an order needs another number of initial values.
    const most = Math.ceil(value)
    return { least: Math.min(value, most - 1 + LOWEST_ORDER), most }
  }
  if (value === 0) return { least: -1, most: 1 }
  const unit = 10 ** Math.floor(Math.log10(2 * Math.abs(value)))
  const reach = tidy(Math.ceil(tidy((2 * Math.abs(value)) / unit)) * unit)
  return value > 0 ? { least: 0, most: reach } : { least: -reach, most: 0 }
}

/** Stops at round decimals, from at or below the range's start to at or above its end. */
export function sliderStops({ least, most }: SliderRange): { min: number; max: number; step: number } {
  const step = tidy(10 ** Math.floor(Math.log10((most - least) / FEWEST_STOPS)))
  return {
    min: tidy(Math.floor(tidy(least / step)) * step),
    max: tidy(Math.ceil(tidy(most / step)) * step),
    step,
  }
}
