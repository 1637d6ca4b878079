/** What the initial values say about the boundary. */
import { shortNumber } from '../format'
import { substitution } from './algebra'
import { type Binding, labelOf, type Placed, positionOf, type Side } from './bind-conditions'
import { differentiator, partialDerivative } from './differentiate'
import { evaluate, type Scope } from './evaluate'
import { containing, type Expr, ONE } from './expression'

/** Fractions of an interval; uneven, so that they do not all fall on the zeros of a sine. */
const SAMPLES = [0, 0.113, 0.271, 0.419, 0.5, 0.647, 0.779, 0.907, 1]
/** Differences below this share of the initial values are within the default accuracy. */
const NEGLIGIBLE = 1e-6

const spread = ({ start, end }: { start: number; end: number }): number[] =>
  SAMPLES.map((share) => start + share * (end - start))

function pointsOn({ axes, start }: Binding, { axis, side }: Side): Scope[] {
  const point = { t: start, [axes[axis].name]: positionOf(axes[axis], side) }
  if (axes.length === 1) return [point]
  return spread(axes[1 - axis]).map((along) => ({ ...point, [axes[1 - axis].name]: along }))
}

function initialOf({ unknowns }: Binding, unknown: number, space: readonly number[] = []): Expr {
  let value = unknowns[unknown].initial[0]
  space.forEach((count, axis) => {
    for (let k = 0; k < count; k++) value = partialDerivative(value, axis ? 'y' : 'x')
  })
  return value
}

const atStart = (binding: Binding, expr: Expr): Expr =>
  substitution((leaf) =>
    leaf.op === 'unknown' && !leaf.order ? initialOf(binding, leaf.index, leaf.space) : undefined,
  )(expr)

/**
 * Whether a side is the one that takes the odd condition of an equation of order 1 or 3. For u_t = c u_x that
 * is the end through which the flow enters, the right one if c > 0; for u_t = c u_xxx it is the right one if
 * c < 0. Undefined where the sign of c is not evident.
 */
export function isInflow(binding: Binding, unknown: number, order: number, side: Side): boolean | undefined {
  const { rate, derivatives } = binding.unknowns[unknown]
  if (derivatives[0].order > 1) return undefined
  const isHighest = (leaf: Expr): boolean =>
    leaf.op === 'unknown' && leaf.index === unknown && leaf.space?.[side.axis] === order
  const coefficient = differentiator((leaf) => (isHighest(leaf) ? ONE : undefined))(rate)
  const times = containing((node) => node.op === 'unknown')(coefficient) ? [binding.start] : spread(binding)
  const known = atStart(binding, coefficient)
  const inward = (side.side ? 1 : -1) * (order === 1 ? 1 : -1)
  const speeds = pointsOn(binding, side).flatMap((point) =>
    times.map((t) => inward * evaluate(known, { ...point, t })),
  )
  if (speeds.every((speed) => Math.abs(speed) < 1e-12)) return undefined
  if (speeds.every((speed) => speed >= 0)) return true
  return speeds.every((speed) => speed <= 0) ? false : undefined
}

/** The largest finite initial value of an unknown that the samples find. */
function sizeOf(binding: Binding, unknown: number): number {
  const [first] = binding.axes
  const values = pointsOn(binding, { axis: 0, side: 0 }).flatMap((point) =>
    spread(first).map((x) => Math.abs(evaluate(initialOf(binding, unknown), { ...point, x }))),
  )
  return Math.max(0, ...values.filter(Number.isFinite))
}

/** The two numbers that differ most, and where along the side, unless the difference is negligible. */
function disagreement(
  binding: Binding,
  side: Side,
  size: number,
  pairAt: (point: Scope) => number[],
): { numbers: string[]; where: string } | undefined {
  let worst = { gap: Math.max(NEGLIGIBLE * size, 1e-13), pair: [] as number[], point: {} as Scope }
  for (const point of pointsOn(binding, side)) {
    const pair = pairAt(point)
    const gap = Math.abs(pair[0] - pair[1])
    if (gap > worst.gap && gap > NEGLIGIBLE * Math.abs(pair[0])) worst = { gap, pair, point }
  }
  if (worst.pair.length === 0) return undefined
  const tidy = worst.pair.map((value) => (Math.abs(value) < 1e-12 * worst.gap ? 0 : value))
  const short = tidy.map((value) => shortNumber(value))
  const along = binding.axes.find((_, axis) => axis !== side.axis)?.name
  return {
    numbers: short[0] === short[1] ? tidy.map((value) => value.toPrecision(8)) : short,
    where: along ? ` at ${along} = ${shortNumber(worst.point[along] ?? NaN)}` : '',
  }
}

export function warnOfDisagreements(binding: Binding, conditions: Placed[]): void {
  const { axes, unknowns } = binding
  for (const condition of conditions) {
    const { unknown, axis, derivative, value } = condition
    const space = axis ? [0, derivative] : [derivative]
    const sides = [atStart(binding, value), initialOf(binding, unknown, space)]
    const size = sizeOf(binding, unknown) / (axes[axis].end - axes[axis].start) ** derivative
    const found = disagreement(binding, condition, size, (point) =>
      sides.map((side) => evaluate(side, point)),
    )
    if (!found) continue
    binding.warn(
      `The boundary condition starts with ${labelOf(binding, condition)} = ${found.numbers[0]}${found.where}, ` +
        `but the initial value gives ${found.numbers[1]} there. Results near this corner are less accurate.`,
    )
  }
  axes.forEach(({ name, start, end, isPeriodic }, axis) => {
    if (!isPeriodic) return
    unknowns.forEach(({ name: unknown, initial: [value] }, i) => {
      const found = disagreement(binding, { axis, side: 0 }, sizeOf(binding, i), (point) =>
        [start, end].map((position) => evaluate(value, { ...point, [name]: position })),
      )
      if (!found) return
      binding.warn(
        `${name} is periodic, but${found.where} the initial value of ${unknown} is ${found.numbers[0]} at ` +
          `${name} = ${shortNumber(start)} and ${found.numbers[1]} at ${name} = ${shortNumber(end)}, so it starts with a jump.`,
      )
    })
  })
}
