import { type Expr, folding, postOrder, type StateRef } from '../expression'

/** What an expression depends on, as bits. */
export const ON_TIME = 1
export const ON_UNKNOWNS = 2
export const ON_ARGUMENTS = 4
export const ON_SPACE = 8
export const ON_DATA = 16

/**
 * Expands a model's own functions. A body is an expression in which `state` leaves stand for the arguments;
 * none of them is left after a call.
 */
export class Templates {
  /** How many nodes the calls have made so far. */
  size = 0
  private readonly slots: StateRef[] = []
  private readonly ids = new Map<Expr, number>()

  readonly dependence = folding<number>((node, args) => {
    if (node.op === 'variable') return node.name === 't' ? ON_TIME : ON_SPACE
    if (node.op === 'unknown') return ON_UNKNOWNS
    if (node.op === 'state') return ON_ARGUMENTS
    return args.reduce((all, bits) => all | bits, 'args' in node && node.series ? ON_DATA : 0)
  })

  /** All bodies share their slots, so a function that hands its arguments on to another costs nothing. */
  slot(index: number): Expr {
    return (this.slots[index] ??= { op: 'state', index })
  }

  /** The function with this body. Calls with the same argument nodes give the same node. */
  define(body: Expr): (args: readonly Expr[]) => Expr {
    const calls = new Map<string, Expr>()
    let steps: Expr[] | undefined
    return (args) => {
      if (args.every((arg, k) => arg === this.slots[k])) return body
      const key = args.map((arg) => this.idOf(arg)).join()
      steps ??= postOrder([body], { has: (node) => !(this.dependence(node) & ON_ARGUMENTS) })
      const result = calls.get(key) ?? this.substitute(steps, args) ?? body
      calls.set(key, result)
      return result
    }
  }

  private substitute(steps: readonly Expr[], args: readonly Expr[]): Expr | undefined {
    const made = new Map<Expr, Expr>()
    let last: Expr | undefined
    for (const node of steps) {
      if (node.op === 'state') last = args[node.index]
      else if ('args' in node) last = { ...node, args: node.args.map((arg) => made.get(arg) ?? arg) }
      made.set(node, last ?? node)
    }
    this.size += steps.length
    return last
  }

  private idOf(node: Expr): number {
    const id = this.ids.get(node) ?? this.ids.size
    this.ids.set(node, id)
    return id
  }
}
