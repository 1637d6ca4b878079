import type { SeriesOperation, SeriesRef } from './series'

/**
 * Expressions are immutable and share their parts: a `let` is one node, however often it is used. Walk them
 * with `postOrder` or `folding`, which visit a shared node once and use no recursion.
 */
export type Expr = Constant | ParameterRef | VariableRef | UnknownRef | StateRef | Application

export interface Constant {
  readonly op: 'number'
  readonly value: number
}

export interface ParameterRef {
  readonly op: 'parameter'
  /** Position in `Model.parameters`. */
  readonly index: number
}

export interface VariableRef {
  readonly op: 'variable'
  readonly name: 't' | 'x' | 'y'
}

/** `y''` has a whole order, which no operator changes; `D^alpha y` has an order made of parameters. */
export type TimeOrder = { readonly whole: number } | { readonly fractional: Expr }

/** An unknown, or one of its derivatives in time or else in space. */
export interface UnknownRef {
  readonly op: 'unknown'
  /** Position in `Model.unknowns`. */
  readonly index: number
  readonly order?: TimeOrder
  /** How often it is differentiated in x and in y. Absent where both are 0. */
  readonly space?: readonly [number, number]
}

/** A component of the state vector. Only compiled systems hold these. */
export interface StateRef {
  readonly op: 'state'
  readonly index: number
}

export type UnaryFunction =
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'sech'
  | 'exp'
  | 'log'
  | 'log10'
  | 'sqrt'
  | 'abs'
  | 'sign'
  | 'floor'
  | 'erf'
  | 'erfc'
  | 'gamma'
  | 'digamma'

export type Comparison = '<' | '<=' | '>' | '>=' | '=='

/**
 * `add` takes any number of arguments, `if` and `ml` (a, b, z) three, `neg` and the unary functions one, and
 * the rest two. `mlSlope` is ∂ml/∂z. A comparison is 1 where it holds and 0 elsewhere. `series` and
 * `seriesSlope` take the time at which to read a series.
 */
export type Operation =
  | 'add'
  | 'mul'
  | 'div'
  | 'pow'
  | 'neg'
  | 'if'
  | 'and'
  | 'or'
  | 'atan2'
  | 'mod'
  | 'min'
  | 'max'
  | 'ml'
  | 'mlSlope'
  | SeriesOperation
  | Comparison
  | UnaryFunction

export interface Application {
  readonly op: Operation
  readonly args: readonly Expr[]
  /** What `series` and `seriesSlope` read. */
  readonly series?: SeriesRef
}

export const constant = (value: number): Constant => ({ op: 'number', value })
export const ZERO = constant(0)
export const ONE = constant(1)
export const TIME: VariableRef = { op: 'variable', name: 't' }

export const isConstant = (expr: Expr, value: number): boolean => expr.op === 'number' && expr.value === value

/** An application exactly as given; the builders in `algebra.ts` also simplify. */
export const apply = (op: Operation, ...args: Expr[]): Application => ({ op, args })

/** Every node under the roots, once, each after its arguments. Nodes in `known` are passed over whole. */
export function postOrder(roots: readonly Expr[], known?: { has(node: Expr): boolean }): Expr[] {
  const order: Expr[] = []
  const expanded = new Map<Expr, boolean>()
  const stack = roots.toReversed()
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const finished = expanded.get(node)
    if (finished === undefined && !known?.has(node)) {
      expanded.set(node, false)
      if ('args' in node) for (let k = node.args.length - 1; k >= 0; k--) stack.push(node.args[k])
      continue
    }
    stack.pop()
    if (finished === false) {
      expanded.set(node, true)
      order.push(node)
    }
  }
  return order
}

/**
 * A function that works out a value for an expression from the values of its arguments, and remembers it for
 * every node that it has seen.
 */
export function folding<T>(visit: (node: Expr, args: T[]) => T): (root: Expr) => T {
  const values = new Map<Expr, T>()
  const valueOf = (node: Expr): T => values.get(node) as T
  return (root) => {
    const stack = [root]
    while (stack.length > 0) {
      const height = stack.length
      const node = stack[height - 1]
      if (!values.has(node)) {
        const args = 'args' in node ? node.args : []
        for (let k = args.length - 1; k >= 0; k--) if (!values.has(args[k])) stack.push(args[k])
        if (stack.length > height) continue
        values.set(node, visit(node, args.map(valueOf)))
      }
      stack.pop()
    }
    return valueOf(root)
  }
}

/** A test of whether an expression holds a node that passes `test`. */
export function containing(test: (node: Expr) => boolean): (root: Expr) => boolean {
  return folding<boolean>((node, args) => args.includes(true) || test(node))
}

/** A function that replaces the leaves for which `replace` has an answer, and keeps all else shared. */
export function rewrite(replace: (leaf: Expr) => Expr | undefined): (root: Expr) => Expr {
  return folding<Expr>((node, args) => {
    if (!('args' in node)) return replace(node) ?? node
    return args.every((arg, k) => arg === node.args[k]) ? node : { ...node, args }
  })
}
