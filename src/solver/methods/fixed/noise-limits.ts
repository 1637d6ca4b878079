import { shortNumber } from '../../format'
import type { BoundModel } from '../../model/bind'
import { hasNoise } from '../../model/phases'
import { reduce } from '../../model/reduce'
import type { Variant } from '../../settings'

/** The order of the first integral that some noise meets, where that is too low for a finite variance. */
function roughOrder(model: BoundModel): number | undefined {
  return reduce(model, 'chain').components.find(({ noise, q }) => noise && q <= 0.5)?.q
}

const infiniteVariance = (q: number): string =>
  `white noise has no finite variance under a power-law kernel of order ${shortNumber(q)}; the order must be above 1/2`

/** Why the noise of a model has no meaning. The published form runs on all the same, as its paper sets no limit. */
export function noiseRefusal(model: BoundModel, variant: Variant): string | undefined {
  if (!hasNoise(model)) return undefined
  if (model.clock) {
    return 'noise cannot be used with "wrt", since its Brownian motion could run on t or on ψ(t); write the model in ψ as its time'
  }
  const q = roughOrder(model)
  return q === undefined || variant === 'published' ? undefined : infiniteVariance(q)
}

export function noiseWarnings(model: BoundModel, variant: Variant): string[] {
  const warnings: string[] = []
  const q = hasNoise(model) ? roughOrder(model) : undefined
  if (q !== undefined)
    warnings.push(
      `The spread of these paths grows without limit as the step shrinks: ${infiniteVariance(q)}.`,
    )
  if (model.unknowns.some(({ noise, derivatives }) => noise && derivatives[0].kernel.c > 0)) {
    warnings.push(
      variant === 'published'
        ? 'Under cf and abc the published scheme adds c g ΔW at each step, which depends on the step and vanishes with it.'
        : 'Under cf and abc the noise acts only through the integral, because c g dW/dt has no value at a point.',
    )
  }
  return warnings
}
