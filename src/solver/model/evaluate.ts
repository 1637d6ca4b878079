import { type Expr, folding } from './expression'
import { compute } from './functions'

export interface Scope {
  parameters?: readonly number[]
  unknowns?: ArrayLike<number>
  t?: number
  x?: number
  y?: number
}

/** Evaluates by walking the tree, so it also works in the window. What the scope lacks is NaN. */
export function evaluator(scope: Scope): (expr: Expr) => number {
  return folding<number>((node, args) => {
    if ('args' in node) return compute(node.op, args, node.series)
    if (node.op === 'number') return node.value
    if (node.op === 'parameter') return scope.parameters?.[node.index] ?? NaN
    if (node.op === 'unknown' && !node.order && !node.space) return scope.unknowns?.[node.index] ?? NaN
    return node.op === 'variable' ? (scope[node.name] ?? NaN) : NaN
  })
}

export function evaluate(expr: Expr, scope: Scope = {}): number {
  return evaluator(scope)(expr)
}
