import { add, div, mul, sub, substitution } from '../../../model/algebra'
import type { BoundModel } from '../../../model/bind'
import { partialDerivative } from '../../../model/differentiate'
import { constant, type Expr, ONE } from '../../../model/expression'
import type { Variant } from '../../../settings'
import { lettersOf, sideValue } from '../dirichlet-class'

/** The derivatives of u that the expansion gives. */
export const EXPANDED = ['', 'x', 'xx']

/** The wavelets up to level J span the functions that are constant on this many equal cells. */
export const cellsAtLevel = (level: number): number => 3 ** (level + 1)

export function fixing(variable: 't' | 'x', value: number): (expr: Expr) => Expr {
  return substitution((leaf) =>
    leaf.op === 'variable' && leaf.name === variable ? constant(value) : undefined,
  )
}

/** The boundary values at the two ends, as expressions of t. */
export function endValues(model: BoundModel): Expr[] {
  const [{ start, end }] = model.axes
  return [start, end].map((place, side) => fixing('x', place)(sideValue(model, 0, side)))
}

/**
 * The parts of u, u_x and u_xx that the initial and boundary values give: Kumar and Arora's (22) to (24) without
 * their sums. As printed, (23) integrates the boundary terms of (22) instead of differentiating them.
 */
export function knownParts(model: BoundModel, variant: Variant): Expr[] {
  const [{ start, end }] = model.axes
  const atStart = fixing('t', model.start)
  const length = constant(end - start)
  const xi = div(sub({ op: 'variable', name: 'x' }, constant(start)), length)
  const [left, right] = endValues(model).map((value) => sub(value, atStart(value)))
  const initial = atStart(model.unknowns[0].initial[0])
  const slope = partialDerivative(initial, 'x')
  const half = mul(constant(0.5), mul(xi, xi))
  const tilt = variant === 'published' ? add(mul(half, right), mul(sub(xi, half), left)) : sub(right, left)
  return [
    add(initial, mul(xi, right), mul(sub(ONE, xi), left)),
    add(slope, div(tilt, length)),
    partialDerivative(slope, 'x'),
  ]
}

/** Puts an expression of u, u_x and u_xx in terms of the states 0, 1 and 2. */
export function inStates({ unknowns: [{ rate }] }: BoundModel): (expr: Expr) => Expr {
  const replace = substitution((leaf) => {
    if (leaf.op !== 'unknown') return undefined
    const letters = lettersOf(leaf)
    return letters === undefined ? inStatesRate : { op: 'state', index: letters.length }
  })
  const inStatesRate: Expr = replace(rate)
  return replace
}

/**
 * The wavelet sum, integrated twice, is a quadratic spline that vanishes at both ends. It is kept by its
 * coefficients of the B-splines, one for each cell, which makes Newton's matrix tridiagonal. This adds the
 * spline and its two derivatives to `out[0..2][p]`, at a place that is counted in cells from the left end.
 */
export function addSpline(
  coefficients: Float64Array,
  width: number,
  place: number,
  out: readonly Float64Array[],
  p: number,
): void {
  const last = coefficients.length - 1
  const cell = Math.max(0, Math.min(last, Math.floor(place)))
  const offset = place - cell - 0.5
  const own = coefficients[cell]
  const before = cell > 0 ? coefficients[cell - 1] : -own
  const after = cell < last ? coefficients[cell + 1] : -own
  const [slope, bend] = [(after - before) / 2, before - 2 * own + after]
  out[0][p] += own + bend / 8 + offset * (slope + (offset * bend) / 2)
  out[1][p] += (slope + offset * bend) / width
  out[2][p] += bend / (width * width)
}
