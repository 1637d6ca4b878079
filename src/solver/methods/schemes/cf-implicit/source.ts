import { apply, containing, type Expr, folding, ONE } from '../../../model/expression'
import { generate } from '../../../model/generate'
import { type Places, pointwise, valuesOver } from '../../../space/pointwise'

/** A function of t times a function of x and y. */
type Product = readonly [ofTime: Expr, ofPlace: Expr]

/** Each product takes a pass over the grid, and with more a call at each place is as quick. */
const MOST_PRODUCTS = 6

/** An expression as a short sum of products, if it is one. No two sums are multiplied out, which could cancel. */
function productsOf(expr: Expr): Product[] | undefined {
  const holdsTime = containing((node) => node.op === 'variable' && node.name === 't')
  const holdsPlace = containing((node) => node.op === 'variable' && node.name !== 't')
  return folding<Product[] | undefined>((node, args) => {
    if (!holdsPlace(node)) return [[node, ONE]]
    if (!holdsTime(node)) return [[ONE, node]]
    if (!args.every((arg) => arg !== undefined)) return undefined
    const { op } = node
    if (op === 'add') return args.flat().length <= MOST_PRODUCTS ? args.flat() : undefined
    if (op === 'neg') return args[0].map(([time, place]) => [apply('neg', time), place])
    if (op !== 'mul' && op !== 'div') return undefined
    const [sum, factor] = op === 'mul' && args[1].length > 1 ? args.toReversed() : args
    if (factor.length > 1) return undefined
    return sum.map(([time, place]) => [apply(op, time, factor[0][0]), apply(op, place, factor[0][1])])
  })(expr)
}

/** A function that writes an expression of t, x and y at each place. Most sources are a product or two. */
export function sourceOver(source: Expr, places: Places): (t: number, out: Float64Array) => void {
  const products = productsOf(source)
  if (!products) {
    const evaluate = pointwise([source], places)
    return (t, out) => evaluate(t, [], [out])
  }
  const shapes = products.map(([, place]) => valuesOver(place, places, 0))
  const setFactors = generate(products.map(([time]) => time))
  const factors = new Float64Array(products.length)
  return (t, out) => {
    setFactors(t, factors, factors)
    out.fill(0)
    shapes.forEach((shape, k) => addMultiple(out, factors[k], shape))
  }
}

function addMultiple(out: Float64Array, factor: number, shape: Float64Array): void {
  for (let p = 0; p < out.length; p++) out[p] += factor * shape[p]
}
