import { MAX_SLOPES, requireAtMost } from '../limits'
import { add, call, div, mul, neg, pow, simplified, sub, sum } from './algebra'
import { type Application, constant, type Expr, folding, isConstant, ONE, ZERO } from './expression'

const square = (a: Expr): Expr => mul(a, a)

/** For the few partial derivatives with no closed form here, such as ∂ml/∂a. Good to about 1e-10. */
function centralDifference(node: Application, k: number): Expr {
  const step = mul(constant(5e-6), add(ONE, call('abs', node.args[k])))
  const shifted = (by: Expr): Expr => simplified(node.op, node.args.with(k, add(node.args[k], by)))
  return div(sub(shifted(step), shifted(neg(step))), add(step, step))
}

/** ∂node/∂(argument k). */
function partial(node: Application, k: number): Expr {
  const [a, b, c] = node.args
  switch (node.op) {
    case 'mul':
      return k === 0 ? b : a
    case 'div':
      return k === 0 ? div(ONE, b) : neg(div(node, b))
    case 'pow':
      return k === 0 ? mul(b, pow(a, sub(b, ONE))) : mul(node, call('log', a))
    case 'atan2':
      return div(k === 0 ? b : neg(a), add(square(a), square(b)))
    case 'mod':
      return k === 0 ? ONE : neg(call('floor', div(a, b)))
    case 'ml':
      return k === 2 ? call('mlSlope', a, b, c) : centralDifference(node, k)
    case 'series':
      return { ...node, op: 'seriesSlope' }
    case 'mlSlope':
    case 'digamma':
      return centralDifference(node, k)
    case 'sin':
      return call('cos', a)
    case 'cos':
      return neg(call('sin', a))
    case 'tan':
      return add(ONE, square(node))
    case 'asin':
    case 'acos':
      return div(constant(node.op === 'asin' ? 1 : -1), call('sqrt', sub(ONE, square(a))))
    case 'atan':
      return div(ONE, add(ONE, square(a)))
    case 'sinh':
      return call('cosh', a)
    case 'cosh':
      return call('sinh', a)
    case 'tanh':
      return square(call('sech', a))
    case 'sech':
      return neg(mul(node, call('tanh', a)))
    case 'exp':
      return node
    case 'log':
      return div(ONE, a)
    case 'log10':
      return div(constant(Math.LOG10E), a)
    case 'sqrt':
      return div(constant(0.5), node)
    case 'abs':
      return call('sign', a)
    case 'erf':
    case 'erfc':
      return mul(constant((node.op === 'erf' ? 2 : -2) / Math.sqrt(Math.PI)), call('exp', neg(square(a))))
    case 'gamma':
      return mul(node, call('digamma', a))
    default:
      // Comparisons, logic, sign, floor and the slope of a series are constant between their jumps.
      return ZERO
  }
}

/** The derivative of a node from those of its arguments. */
function chainRule(node: Application, slopes: readonly Expr[]): Expr {
  const [a, b] = node.args
  switch (node.op) {
    case 'add':
      return sum(slopes)
    case 'neg':
      return neg(slopes[0])
    // Choosing, where multiplying by 0 or 1 would do, keeps a NaN in the branch not taken out of the result.
    case 'if':
      return call('if', a, slopes[1], slopes[2])
    case 'min':
    case 'max':
      return call('if', call(node.op === 'min' ? '<=' : '>=', a, b), slopes[0], slopes[1])
    default:
      return sum(slopes.map((slope, k) => (isConstant(slope, 0) ? ZERO : mul(partial(node, k), slope))))
  }
}

/** A function that differentiates, given the derivatives of the leaves that have one. */
export function differentiator(ofLeaf: (leaf: Expr) => Expr | undefined): (expr: Expr) => Expr {
  return folding<Expr>((node, slopes) => ('args' in node ? chainRule(node, slopes) : (ofLeaf(node) ?? ZERO)))
}

/** The partial derivative in t, x or y, with the unknowns held fixed. */
export function partialDerivative(expr: Expr, variable: 't' | 'x' | 'y'): Expr {
  return differentiator((leaf) => (leaf.op === 'variable' && leaf.name === variable ? ONE : undefined))(expr)
}

export type Gradient = ReadonlyMap<number, Expr>

/** A function that gives the nonzero partial derivatives in all the leaves that `keyOf` numbers. */
export function gradients(keyOf: (leaf: Expr) => number | undefined): (expr: Expr) => Gradient {
  let count = 0
  return folding<Gradient>((node, ofArgs) => {
    const gradient = new Map<number, Expr>()
    if (!('args' in node)) {
      const key = keyOf(node)
      return key === undefined ? gradient : gradient.set(key, ONE)
    }
    const slopesByKey = new Map<number, Expr[]>()
    ofArgs.forEach((ofArg, k) => {
      for (const [key, slope] of ofArg) {
        // A sum needs only its nonzero slopes, which keeps a long one linear in its length.
        const slopes = slopesByKey.get(key) ?? (node.op === 'add' ? [] : node.args.map((): Expr => ZERO))
        slopes[node.op === 'add' ? slopes.length : k] = slope
        slopesByKey.set(key, slopes)
      }
    })
    count += slopesByKey.size
    requireAtMost((n) => `the Jacobian takes ${n} partial derivatives or more`, count, MAX_SLOPES)
    for (const [key, slopes] of slopesByKey) {
      const slope = chainRule(node, slopes)
      if (!isConstant(slope, 0)) gradient.set(key, slope)
    }
    return gradient
  })
}
