/** Refuses a run that is too large before any of it is done. */
import {
  MAX_COMPUTED_VALUES,
  MAX_COUPLINGS,
  MAX_GRID_VALUES,
  MAX_REPORTED_POINTS,
  MAX_STORED_VALUES,
  requireAtMost,
} from './limits'
import { SAMPLE_PATHS } from './methods/fixed/ensemble'
import { wholeSetting } from './methods/options'
import type { BoundModel } from './model/bind'
import { folding } from './model/expression'
import type { Plan } from './plan'

function requireFewCouplings({ unknowns }: BoundModel): void {
  if (unknowns.length ** 2 <= MAX_COUPLINGS) return
  const bits = unknowns.map((_, index) => 1n << BigInt(index))
  const unknownsIn = folding<bigint>((node, args) =>
    node.op === 'unknown'
      ? bits[node.index]
      : args.reduce((all, own) => (all && own ? all | own : all || own), 0n),
  )
  let count = 0
  for (const { rate } of unknowns) {
    count += unknownsIn(rate).toString(2).replaceAll('0', '').length
    requireAtMost(
      (n) => `the equations have ${n} couplings or more (one for each unknown in each)`,
      count,
      MAX_COUPLINGS,
    )
  }
}

/** The fewest numbers that the result will hold. */
function reportedValues({ unknowns, quantities, axes }: BoundModel, plan: Plan): number {
  const { at, atX, atY, points, cells = 0, steps, method, noise, paths } = plan
  const series = unknowns.length + quantities.length
  // An ensemble keeps its mean, its spread and some paths, at every node.
  if (noise && paths > 1)
    return Math.max(steps + 1, at?.length ?? 0) * series * (2 + Math.min(paths, SAMPLE_PATHS))
  const own = method.stepping === 'fixed' ? steps + 1 : (points ?? 1)
  // A run in space thins its own times to what fits.
  const times = at?.length ?? (axes.length > 0 ? 1 : own)
  const places = axes.reduce((count, _, axis) => count * ([atX, atY][axis]?.length ?? cells + 1), 1)
  return times * places * series
}

export function requireWithinLimits(phases: readonly BoundModel[], plan: Plan): void {
  const [first] = phases
  const { at, atX, atY, points, cells = 0, steps, method, noise, paths } = plan
  phases.forEach(requireFewCouplings)
  if (points !== undefined) wholeSetting('points', points, 1, MAX_REPORTED_POINTS)
  for (const list of [at, atX, atY])
    requireAtMost((n) => `${n} points are asked for`, list?.length ?? 0, MAX_REPORTED_POINTS)

  const width = first.unknowns.length * (cells + 1) ** first.axes.length
  requireAtMost(
    (n) => `the grid holds ${n} values (nodes × unknowns)`,
    width,
    MAX_GRID_VALUES,
    'take fewer cells',
  )
  if (method.stepping === 'fixed') {
    const factors = `steps × unknowns${first.axes.length > 0 ? ' × grid nodes' : ''}${noise ? ' × paths' : ''}`
    const work = steps * width * (noise ? paths : 1)
    requireAtMost(
      (n) => `the run would compute ${n} values (${factors})`,
      work,
      MAX_COMPUTED_VALUES,
      'take fewer',
    )
  }
  requireAtMost(
    (n) => `the result would store ${n} numbers`,
    reportedValues(first, plan),
    MAX_STORED_VALUES,
    'ask for fewer steps, times or places',
  )
}
