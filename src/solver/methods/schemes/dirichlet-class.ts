import type { BoundModel } from '../../model/bind'
import { evaluate } from '../../model/evaluate'
import { type Expr, postOrder } from '../../model/expression'
import type { Places } from '../../space/pointwise'

/** Why a model is not one unknown with one derivative in time and its values given on every side. */
export function dirichletRefusal(
  { axes, unknowns, clock }: BoundModel,
  directions: 1 | 2,
): string | undefined {
  if (axes.length !== directions) return `takes equations in ${directions === 1 ? 'x' : 'x, y'} and t`
  if (unknowns.length > 1) return `takes one unknown, and this model has ${unknowns.length}`
  const [{ name, derivatives, boundaries }] = unknowns
  if (derivatives.length > 1) return `takes one derivative in time, and ${name} has ${derivatives.length}`
  if (clock && clock.op !== 'variable') return 'takes no derivative with respect to a function'
  const needs = `needs the value of ${name} on every side`
  const periodic = axes.find(({ isPeriodic }) => isPeriodic)
  if (periodic) return `${needs}, and ${periodic.name} is periodic`
  const slope = boundaries.find(({ derivative }) => derivative > 0)
  if (slope)
    return `${needs}, and a condition gives ${name}_${axes[slope.axis].name.repeat(slope.derivative)}`
  return boundaries.length === 2 * directions ? undefined : `${needs}, and a side has no condition`
}

/** The letters of a derivative in space, such as "xx"; empty for the unknown itself. */
export function lettersOf(leaf: Expr): string | undefined {
  if (leaf.op !== 'unknown' || leaf.order) return undefined
  const [inX, inY] = leaf.space ?? [0, 0]
  return 'x'.repeat(inX) + 'y'.repeat(inY)
}

/** The name of the first derivative in space, or of the unknown itself, that is not among those allowed. */
export function strayTerm(exprs: Expr[], name: string, allowed: readonly string[]): string | undefined {
  const stray = postOrder(exprs)
    .map(lettersOf)
    .find((letters) => letters !== undefined && !allowed.includes(letters))
  return stray === undefined ? undefined : [name, stray].filter(Boolean).join('_')
}

/** The value that the only unknown is given on one side. */
export function sideValue({ unknowns: [{ boundaries }] }: BoundModel, axis: number, side: number): Expr {
  return boundaries.filter((boundary) => boundary.axis === axis && boundary.side === side)[0].value
}

/** Places inside an interval, away from its simple fractions, at which a formula can be tried. */
export function probesIn({ start, end }: { start: number; end: number }, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, k) => start + ((end - start) * (k + Math.SQRT1_2)) / count)
}

/** An expression at a few places. No code is generated, which the window does not allow. */
export const probed = (expr: Expr, [xs, ys]: Places, t: number): Float64Array =>
  xs.map((x, p) => evaluate(expr, { t, x, y: ys?.[p] }))
