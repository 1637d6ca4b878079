import type { BoundModel } from '../../../model/bind'
import type { Stencil } from '../../../space/operators'
import type { Configuration } from '../../method'
import { caputoRefusal, spaceDerivativesOf } from '../grid-traits'

/** The ends at which the unknowns that are of the first order in x have their one condition. */
const inflowSides = ({ unknowns }: BoundModel): Set<number> =>
  new Set(unknowns.flatMap(({ boundaries }) => (boundaries.length === 1 ? [boundaries[0].side] : [])))

export function laplaceRefusal(model: BoundModel, { variant, options }: Configuration): string | undefined {
  const reason = caputoRefusal(model)
  if (reason) return reason
  const multiTerm = model.unknowns.find(({ derivatives }) => derivatives.length > 1)
  if (multiTerm)
    return `takes one time derivative of each unknown, and ${multiTerm.name} has ${multiTerm.derivatives.length}`
  const sides = inflowSides(model)
  if (variant === 'published')
    return sides.has(0)
      ? 'takes forward differences as published, which need a condition at the right end'
      : undefined
  if (options.weights === 'alkahtani') return 'takes weights = alkahtani only with the published variant'
  if (options.stencil === 'backward') return 'takes stencil = backward only with the published variant'
  return sides.size > 1
    ? 'takes one-sided differences in one direction, and these unknowns have their conditions at opposite ends'
    : undefined
}

export function laplaceStencil(model: BoundModel, { variant, options }: Configuration): Stencil {
  if (variant === 'published')
    return { slope: 'forward', ...(options.stencil === 'backward' && { curvature: 'backward' }) }
  const sides = inflowSides(model)
  return sides.size === 0 ? {} : { slope: sides.has(1) ? 'forward' : 'backward' }
}

/** The backward second difference is unstable on every grid, and so has no order. */
export function laplaceSpaceOrder(model: BoundModel, configuration: Configuration): number | undefined {
  const { slope, curvature } = laplaceStencil(model, configuration)
  const used = spaceDerivativesOf(model)
  if (curvature && used.has(2)) return undefined
  return slope && used.has(1) ? 1 : 2
}
