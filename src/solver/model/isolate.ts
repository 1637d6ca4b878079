import { call, div, mul, neg, sub, substitution, sum } from './algebra'
import { type Application, containing, type Expr, isConstant, ONE, postOrder, ZERO } from './expression'

/** An expression as slope · leaf + rest, where neither part holds the leaf. */
export interface LinearForm {
  slope: Expr
  rest: Expr
}

function combine(node: Application, forms: (LinearForm | undefined)[]): LinearForm | undefined {
  const [a, b] = node.args
  const part = (name: keyof LinearForm): Expr[] =>
    forms.map((form, k) => form?.[name] ?? (name === 'rest' ? node.args[k] : ZERO))
  const each = (build: (args: Expr[]) => Expr): LinearForm => ({
    slope: build(part('slope')),
    rest: build(part('rest')),
  })

  if (node.op === 'add') return each(sum)
  if (node.op === 'neg') return each(([arg]) => neg(arg))
  if (node.op === 'mul' && !forms[0]) return each((args) => mul(a, args[1]))
  if (node.op === 'mul' && !forms[1]) return each((args) => mul(args[0], b))
  if (node.op === 'div' && !forms[1]) return each((args) => div(args[0], b))
  if (node.op === 'if' && !forms[0]) return each((args) => call('if', a, args[1], args[2]))
  return undefined
}

/**
 * Undefined if the expression is not linear in the leaf. `mayHold` spares the walk through parts that are
 * known to be free of it.
 */
export function linearForm(
  expr: Expr,
  leaf: Expr,
  mayHold: (node: Expr) => boolean = () => true,
): LinearForm | undefined {
  const forms = new Map<Expr, LinearForm>([[leaf, { slope: ONE, rest: ZERO }]])
  for (const node of postOrder([expr], { has: (part) => !mayHold(part) })) {
    if (!('args' in node) || !node.args.some((arg) => forms.has(arg))) continue
    const form = combine(
      node,
      node.args.map((arg) => forms.get(arg)),
    )
    if (!form) return undefined
    forms.set(node, form)
  }
  return forms.get(expr) ?? { slope: ZERO, rest: expr }
}

/**
 * Solves equation i for leaf i, by Gaussian elimination where the equations hold each other's leaves.
 * `refuse` hears of each equation that cannot be solved.
 */
export function isolate(
  equations: readonly { left: Expr; right: Expr }[],
  leaves: readonly Expr[],
  refuse: (index: number, reason: 'nonlinear' | 'singular') => void,
): Expr[] {
  const targets = new Set(leaves)
  const holdsTarget = containing((node) => targets.has(node))
  const solved = new Map<Expr, Expr>()
  const eliminate = (expr: Expr): Expr => {
    const holdsSolved = (): boolean =>
      postOrder([expr], { has: (part) => !holdsTarget(part) }).some((node) => solved.has(node))
    while (holdsSolved()) expr = substitution((leaf) => solved.get(leaf))(expr)
    return expr
  }

  equations.forEach(({ left, right }, i) => {
    if (left === leaves[i] && !holdsTarget(right)) return void solved.set(left, right)
    const form = linearForm(eliminate(sub(left, right)), leaves[i], holdsTarget)
    const solvable = form && !isConstant(form.slope, 0)
    if (!solvable) refuse(i, form ? 'singular' : 'nonlinear')
    solved.set(leaves[i], solvable ? div(neg(form.rest), form.slope) : ZERO)
  })
  for (const leaf of leaves.toReversed()) solved.set(leaf, eliminate(solved.get(leaf) as Expr))
  return leaves.map((leaf) => solved.get(leaf) as Expr)
}
