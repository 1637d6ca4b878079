/** Places each boundary condition on its side, and solves it for its highest derivative. */
import type { Span } from '../errors'
import { shortNumber } from '../format'
import { div, neg, sub, substitution } from './algebra'
import type { Axis, Boundary, BoundUnknown } from './bind'
import { constant, type Expr, postOrder, type UnknownRef } from './expression'
import { linearForm } from './isolate'
import type { Condition, Model } from './model'

/** What the checks of initial and boundary values need of a model that is being bound. */
export interface Binding {
  model: Model
  axes: Axis[]
  unknowns: BoundUnknown[]
  start: number
  end: number
  resolve: (expr: Expr) => Expr
  refuse: (message: string, span: Span) => void
  warn: (message: string) => void
}

export interface Placed extends Boundary {
  unknown: number
  span: Span
  /** Whether it comes from `u(boundary)`. */
  isEverywhere: boolean
  /** Whether it follows from a condition on another unknown, and so adds nothing to the count. */
  isImplied?: boolean
}

export type Side = Pick<Boundary, 'axis' | 'side'>

export const numberIn = (expr: Expr): number => (expr.op === 'number' ? expr.value : NaN)
export const positionOf = ({ start, end }: Axis, side: number): number => (side ? end : start)

export const sideName = ({ axes }: Binding, { axis, side }: Side): string =>
  `${axes[axis].name} = ${shortNumber(positionOf(axes[axis], side))}`

/** `u_x(1, y, t)`. */
export function labelOf(
  { axes, unknowns }: Binding,
  { unknown, axis, side, derivative }: Side & Pick<Placed, 'unknown' | 'derivative'>,
): string {
  const place = axes.map((each, k) => (k === axis ? shortNumber(positionOf(each, side)) : each.name))
  const subscript = derivative ? `_${axes[axis].name.repeat(derivative)}` : ''
  return `${unknowns[unknown].name}${subscript}(${place.join(', ')}, t)`
}

const unknownsIn = (expr: Expr): UnknownRef[] => postOrder([expr]).filter((node) => node.op === 'unknown')

/** The sides on which a condition holds, or the reason why it has none. */
function sidesOf({ axes, resolve }: Binding, { places, left, right }: Condition): Side[] | string {
  if (places.length === 0) {
    const refs = unknownsIn(sub(left, right))
    const open = axes.flatMap(({ isPeriodic }, axis) => (isPeriodic ? [] : [axis]))
    if (open.length === 0) return 'a periodic model has no boundary; remove this condition or "periodic"'
    if (open.length > 1 && refs.some(({ space }) => space))
      return 'a condition on a derivative names its side, as in u_x(0, y, t) = 0'
    return open.flatMap((axis): Side[] => [
      { axis, side: 0 },
      { axis, side: 1 },
    ])
  }
  const sides: Side[] = []
  for (const { axis, position } of places) {
    const { name, start, end, isPeriodic } = axes[axis]
    if (isPeriodic)
      return `${name} is periodic, so its ends take no condition; remove this one or "periodic ${name}"`
    const at = numberIn(resolve(position))
    const side = ([0, 1] as const).find(
      (k) => Math.abs(at - positionOf(axes[axis], k)) <= 1e-12 * (end - start),
    )
    if (side === undefined) {
      const ends = [start, end].map((value) =>
        shortNumber(value) === shortNumber(at) ? value : shortNumber(value),
      )
      return `${name} = ${shortNumber(at)} is not on the boundary; the ends are ${ends.join(' and ')}`
    }
    sides.push({ axis, side })
  }
  const [{ axis, side }] = sides
  if (sides.every((other) => other.axis === axis && other.side === side)) return [sides[0]]
  return `a condition holds on one side only; to join the ends, write "periodic ${axes[axis].name}"`
}

function solve(binding: Binding, condition: Condition, { axis, side }: Side): Placed | string {
  const { axes, resolve } = binding
  const position = constant(positionOf(axes[axis], side))
  const onSide = substitution((leaf) =>
    leaf.op === 'variable' && leaf.name === axes[axis].name ? position : undefined,
  )
  const residual = onSide(sub(resolve(condition.left), resolve(condition.right)))
  const across = ({ space }: UnknownRef): number => space?.[axis] ?? 0
  const refs = unknownsIn(residual).sort((a, b) => across(b) - across(a))
  if (refs.length === 0) return 'with these parameter values the condition holds no unknown'
  if (refs.some(({ order }) => order)) return 'a boundary condition cannot hold a derivative in time'
  if (refs.some(({ space }) => space?.[1 - axis]))
    return `on the side ${sideName(binding, { axis, side })} a condition may hold derivatives in ${axes[axis].name} only`

  const [highest, ...others] = refs
  const place = { unknown: highest.index, axis, side, derivative: across(highest) }
  if (others.some(across)) return 'a boundary condition may hold only one derivative'
  if (place.derivative === 0 && others.length > 0)
    return 'a condition without a derivative gives the value of one unknown, and may not use another'
  const form = linearForm(residual, highest)
  if (!form) return `the condition must be linear in ${labelOf(binding, place)}`
  const value = div(neg(form.rest), form.slope)
  if (value.op === 'number' && !Number.isFinite(value.value))
    return `${labelOf(binding, place)} is ${value.value}, not a finite number`
  return { ...place, value, span: condition.span, isEverywhere: condition.places.length === 0 }
}

export function placeConditions(binding: Binding): Placed[] {
  const placed = new Map<string, Placed>()
  for (const condition of binding.model.conditions) {
    const sides = sidesOf(binding, condition)
    const results = typeof sides === 'string' ? [sides] : sides.map((side) => solve(binding, condition, side))
    for (const result of results) {
      if (typeof result === 'string') {
        binding.refuse(result, condition.span)
        break
      }
      const key = [result.unknown, result.axis, result.side, result.derivative].join()
      const earlier = placed.get(key)
      if (earlier) {
        binding.refuse(
          `${labelOf(binding, result)} is already given on line ${earlier.span.line}`,
          result.span,
        )
        break
      }
      placed.set(key, result)
    }
  }
  return [...placed.values()]
}
