import { differentiator } from './differentiate'
import { type Expr, folding, ONE } from './expression'
import { generate, generateOfTime } from './generate'

type OfTime = (t: number) => number

/** An expression of t alone. It has no `slope` if that is constant. */
export interface Signal {
  value: OfTime
  slope?: OfTime
}

/** Deeper expressions come from chains of definitions, and so share most of their parts. */
const DEEP = 32
const REMEMBERED_VALUES = 4e6

/** Computes the expressions together, so that a shared part costs once at each time. */
function together(exprs: Expr[]): (index: number) => OfTime {
  const write = generate(exprs)
  const rows = new Map<number, Float64Array>()
  return (index) => (t) => {
    let row = rows.get(t)
    if (!row) {
      if (rows.size * (exprs.length + 32) > REMEMBERED_VALUES) rows.clear()
      rows.set(t, (row = new Float64Array(exprs.length)))
      write(t, row, row)
    }
    return row[index]
  }
}

/** A function that compiles any of the given expressions of t. */
export function signals(exprs: readonly Expr[]): (expr: Expr) => Signal {
  const slopeOf = differentiator((leaf) => (leaf.op === 'variable' && leaf.name === 't' ? ONE : undefined))
  const depthOf = folding<number>((_, depths) => 1 + depths.reduce((most, own) => Math.max(most, own), 0))
  const deep = [
    ...new Set(exprs.filter((expr) => depthOf(expr) > DEEP).flatMap((expr) => [expr, slopeOf(expr)])),
  ]
  const positions = new Map(deep.map((expr, index) => [expr, index]))
  const shared = together(deep)
  function compiled(expr: Expr): OfTime {
    const position = positions.get(expr)
    if (position !== undefined) return shared(position)
    let own: OfTime | undefined
    return (t) => (own ??= generateOfTime(expr))(t)
  }
  return (expr) => {
    const slope = slopeOf(expr)
    return { value: compiled(expr), slope: slope.op === 'number' ? undefined : compiled(slope) }
  }
}
