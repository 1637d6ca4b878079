import { InputError } from '../../errors'
import { MAX_SWEEP_POINTS } from '../../limits'
import type { Model } from '../../model/model'
import type { RunSettings } from '../../settings'
import { ORDER, type Sweep, type SweepPoint } from './results'

type Axes = Pick<Sweep, 'vary'>

/** `count` values with both ends, evenly spaced or in one ratio, and rounded so that 0.3 reads as 0.3. */
export function spaced(from: number, to: number, count: number, isLogarithmic = false): number[] {
  if (!Number.isFinite(to - from)) throw new InputError('the ends of a range must be finite numbers')
  if (!Number.isInteger(count) || count < 1 || count > MAX_SWEEP_POINTS)
    throw new InputError(`a range takes a whole number of values, from 1 to ${MAX_SWEEP_POINTS}`)
  if (isLogarithmic && !(Math.sign(from) * Math.sign(to) > 0))
    throw new InputError('the ends of a logarithmic range must have one sign, and neither may be 0')
  const rounding = 4 * Number.EPSILON
  return Array.from({ length: count }, (_, k) => {
    if (k === 0) return from
    if (k === count - 1) return to
    const share = k / (count - 1)
    if (isLogarithmic) return Number((from * (to / from) ** share).toPrecision(14))
    const value = from + (to - from) * share
    const noise = rounding * Math.max(Math.abs(from), Math.abs(to))
    return [0, Number(value.toPrecision(12))].find((tidy) => Math.abs(tidy - value) <= noise) ?? value
  })
}

export const sweepSize = ({ vary }: Axes): number =>
  vary.reduce((size, { values }) => size * values.length, 1)

/** A point's position along each axis. */
export function positionsOf({ vary }: Axes, index: number): number[] {
  const inner = vary[vary.length - 1].values.length
  return vary.length === 1 ? [index] : [Math.floor(index / inner), index % inner]
}

export const coordinatesOf = (sweep: Axes, index: number): number[] =>
  positionsOf(sweep, index).map((position, axis) => sweep.vary[axis].values[position])

export const variesOrder = ({ parameters }: Model, name: string): boolean =>
  name === ORDER && !parameters.some((parameter) => parameter.name === ORDER)

/** The settings of one point's run. */
export function settingsAt(
  model: Model,
  settings: RunSettings,
  { vary }: Axes,
  { at, seed }: Pick<SweepPoint, 'at' | 'seed'>,
): RunSettings {
  const own = { ...settings, ...(seed !== undefined && { seed }) }
  vary.forEach(({ name }, axis) => {
    if (variesOrder(model, name)) own.order = at[axis]
    else own.set = { ...own.set, [name]: at[axis] }
  })
  return own
}

/** Every index, on ever finer lattices: a coarse picture comes first, and each lattice halves its spacing. */
export function coarseFirst(sweep: Axes): number[] {
  const levels = Array.from({ length: 33 }, (): number[] => [])
  for (let index = 0; index < sweepSize(sweep); index++) {
    const bits = positionsOf(sweep, index).reduce((all, position) => all | position)
    levels[bits === 0 ? 0 : 1 + Math.clz32(bits & -bits)].push(index)
  }
  return levels.flat()
}

/** Share `shard` (from 1) of `count`. Dealing the points out in turn gives each share its part of a slow region. */
export function shardOf(sweep: Axes, shard = 1, count = 1): number[] {
  const length = Math.max(0, Math.ceil((sweepSize(sweep) - shard + 1) / count))
  return Array.from({ length }, (_, k) => shard - 1 + k * count)
}
