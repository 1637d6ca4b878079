import type { Span } from '../../errors'
import type { ReadOptions } from '../../io/data/options'
import type { Comparison } from '../expression'
import type { MethodSetting, Operator, View } from '../model'

export interface Name {
  kind: 'name'
  name: string
  span: Span
}

export interface Call {
  kind: 'call'
  callee: Name
  args: Syntax[]
  span: Span
}

export interface Derivative {
  kind: 'derivative'
  of: Name
  /** A count for `y''`, `y_tt` and `d^2y/dt^2`; an expression for `D^… y`. */
  order: number | Syntax
  /** For a derivative in space, whose `order` is 0: a letter for each differentiation, as in `xxy`. */
  letters?: string
  notation: 'prime' | 'quotient' | 'operator'
  span: Span
}

/** `u(0, t)` or `u_x(1, y, t)`. `u(boundary)` has no arguments. */
export interface Point {
  kind: 'point'
  inner: Name | Derivative
  args: Syntax[]
  span: Span
}

/** An operand of a chain, with the symbol before it. A space stands for factors side by side. */
export interface Link<Op> {
  op: Op
  operand: Syntax
}

export interface Chain<Kind, Op> {
  kind: Kind
  first: Syntax
  rest: Link<Op>[]
  span: Span
}

export type Product = Chain<'product', '*' | '/' | ' '>

/** An expression as it was written. Chains are flat, so only nesting and else-ifs make the tree deep. */
export type Syntax =
  | Name
  | Call
  | Derivative
  | Point
  | Product
  | Chain<'sum', '+' | '-'>
  | Chain<'comparison', Comparison>
  | Chain<'logic', 'and' | 'or'>
  | { kind: 'number'; text: string; span: Span }
  | { kind: 'group' | 'negation'; inner: Syntax; span: Span }
  | { kind: 'power'; base: Syntax; exponent: Syntax; span: Span }

export type Interval = [Syntax, Syntax]

export type StatementBody =
  | { kind: 'title' | 'note' | 'source'; text: string }
  | { kind: 'param'; name: Name; value: Syntax; range?: Interval }
  | { kind: 'let'; name: Name; args: Name[]; value: Syntax }
  | { kind: 'equation'; left: Syntax; right: Syntax }
  | { kind: 'condition'; left: Syntax; right: Syntax }
  | { kind: 'axis'; name: 'x' | 'y'; ends: Interval }
  | { kind: 'periodic'; axes: Name[] }
  | { kind: 'initial'; name: Name; order: number; time: Syntax; value: Syntax }
  | { kind: 'span'; ends: Interval }
  | { kind: 'exact'; name: Name; value: Syntax }
  | { kind: 'operator'; operator: Operator; word: Span; clock?: Syntax }
  | { kind: 'normalization'; operator: 'cf' | 'abc'; value: Syntax }
  | { kind: 'method'; id: string; word: Span; settings: MethodSetting[] }
  | { kind: 'plot'; axes: Name[] }
  | { kind: 'noise'; name: Name; value: Syntax }
  | {
      kind: 'phase'
      operator: Operator
      noise?: Span
      until: Syntax
      overrides: { name: Name; value: Syntax }[]
    }
  | { kind: 'infected'; names: Name[] }
  | { kind: 'data'; name: Name; file: string; options: ReadOptions }
  | { kind: 'observe'; value: Syntax; data: Name }
  | { kind: 'fit'; names: Name[] }
  | { kind: 'view'; view: View }
  | { kind: 'overlay'; orders: number[] }

export type Statement = StatementBody & { span: Span }
export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind }

export function ofKind<Kind extends Statement['kind']>(
  statements: readonly Statement[],
  kind: Kind,
): StatementOf<Kind>[] {
  return statements.filter((statement): statement is StatementOf<Kind> => statement.kind === kind)
}

function childrenOf(node: Syntax): Syntax[] {
  switch (node.kind) {
    case 'name':
    case 'number':
      return []
    case 'call':
      return [node.callee, ...node.args]
    case 'point':
      return [node.inner, ...node.args]
    case 'derivative':
      return typeof node.order === 'number' ? [node.of] : [node.order, node.of]
    case 'group':
    case 'negation':
      return [node.inner]
    case 'power':
      return [node.base, node.exponent]
    default:
      return [node.first, ...node.rest.map((link) => link.operand)]
  }
}

/** Every part of an expression, in the order written. */
export function nodesIn(root: Syntax): Syntax[] {
  const found: Syntax[] = []
  const stack = [root]
  for (let node = stack.pop(); node; node = stack.pop()) {
    found.push(node)
    for (const child of childrenOf(node).reverse()) stack.push(child)
  }
  return found
}

export const namesIn = (node: Syntax): Name[] => nodesIn(node).filter((part) => part.kind === 'name')

export function withoutBrackets(node: Syntax): Syntax {
  return node.kind === 'group' ? withoutBrackets(node.inner) : node
}

/** `y''` for y and 2. */
export const withPrimes = (name: string, order: number): string => name + "'".repeat(order)
