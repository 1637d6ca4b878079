import { type Expr, folding } from '../../../model/expression'

type Range = readonly [number, number]

const ANY: Range = [-Infinity, Infinity]
const NON_NEGATIVE: Range = [0, Infinity]

/** In a product of bounds, 0 · ∞ is 0: the infinite bound is never reached. */
function product([a, b]: Range, [c, d]: Range): Range {
  const corners = [a * c, a * d, b * c, b * d].map((corner) => corner || 0)
  return [Math.min(...corners), Math.max(...corners)]
}

function rangeOf(node: Expr, args: Range[], time: Range): Range {
  const [a, b, c] = args
  switch (node.op) {
    case 'number':
      return [node.value, node.value]
    case 'variable':
      return time
    case 'unknown':
      return node.order ? ANY : NON_NEGATIVE
    case 'add':
      return args.reduce(([low, high], term) => [low + term[0], high + term[1]])
    case 'neg':
      return [-a[1], -a[0]]
    case 'mul':
      return product(a, b)
    case 'div':
      return b[0] >= 0 ? product(a, [1 / b[1], 1 / Math.abs(b[0])]) : ANY
    case 'pow':
      return a[0] >= 0 || (b[0] === b[1] && b[0] % 2 === 0) ? NON_NEGATIVE : ANY
    case 'exp':
      return [Math.exp(a[0]), Math.exp(a[1])]
    case 'abs':
    case 'sqrt':
      return NON_NEGATIVE
    case 'sin':
    case 'cos':
    case 'tanh':
      return [-1, 1]
    case 'min':
    case 'max':
      return [Math[node.op](a[0], b[0]), Math[node.op](a[1], b[1])]
    case 'if':
      return [Math.min(b[0], c[0]), Math.max(b[1], c[1])]
    default:
      return ANY
  }
}

/** True if interval arithmetic proves the expression non-negative for all non-negative unknowns. */
export function isProvedNonNegative(expr: Expr, time: Range): boolean {
  return folding<Range>((node, args) => rangeOf(node, args, time))(expr)[0] >= 0
}
