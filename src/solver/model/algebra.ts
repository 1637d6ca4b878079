import { constant, type Expr, folding, isConstant, ONE, type Operation, ZERO } from './expression'
import { compute } from './functions'
import type { SeriesRef } from './series'

/** Applies an operation, working out what is constant and dropping zeros and ones. */
export function simplified(op: Operation, args: readonly Expr[]): Expr {
  const values: number[] = []
  for (const arg of args) if (arg.op === 'number') values.push(arg.value)
  if (values.length === args.length) return constant(compute(op, values))

  const [a, b] = args
  switch (op) {
    case 'add': {
      const terms = args.filter((term) => !isConstant(term, 0))
      return terms.length === 1 ? terms[0] : { op, args: terms }
    }
    case 'mul':
      if (isConstant(a, 0) || isConstant(b, 0)) return ZERO
      if (isConstant(a, 1)) return b
      if (isConstant(b, 1)) return a
      break
    case 'div':
      if (isConstant(a, 0) || isConstant(b, 1)) return a
      break
    case 'pow':
      if (isConstant(b, 0)) return ONE
      if (isConstant(b, 1)) return a
      break
    case 'neg':
      if (a.op === 'neg') return a.args[0]
      break
    case 'if':
      if (a.op === 'number') return a.value ? b : args[2]
      if (b === args[2] || (b.op === 'number' && isConstant(args[2], b.value))) return b
      break
  }
  return { op, args }
}

export const call = (op: Operation, ...args: Expr[]): Expr => simplified(op, args)
export const sum = (terms: readonly Expr[]): Expr => simplified('add', terms)
export const add = (...terms: Expr[]): Expr => sum(terms)
export const neg = (a: Expr): Expr => call('neg', a)
export const sub = (a: Expr, b: Expr): Expr => add(a, neg(b))
export const mul = (a: Expr, b: Expr): Expr => call('mul', a, b)
export const div = (a: Expr, b: Expr): Expr => call('div', a, b)
export const pow = (a: Expr, b: Expr): Expr => call('pow', a, b)

/** Like `rewrite`, and simplifies the result. `series` take the place of those with the same index. */
export function substitution(
  replace: (leaf: Expr) => Expr | undefined,
  series?: readonly SeriesRef[],
): (root: Expr) => Expr {
  return folding<Expr>((node, args) => {
    if (!('args' in node)) return replace(node) ?? node
    // A series stays even at a fixed time, so that a reading beyond its ends can be found.
    return node.series
      ? { ...node, args, series: series?.[node.series.index] ?? node.series }
      : simplified(node.op, args)
  })
}
