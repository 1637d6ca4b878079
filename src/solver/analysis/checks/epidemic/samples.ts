import { uniforms } from '../../../math/random'
import type { BoundModel } from '../../../model/bind'
import { type Path, supNorms } from './compartments'

export interface Sample {
  t: number
  state: number[]
}

/** About how many values the samples of one test may hold. */
const SAMPLED_VALUES = 1500

/** Seeded states with no negative value, from far below to well above the solution's own sizes. */
export function orthantSamples({ start, end }: BoundModel, path: Path): Sample[] {
  const uniform = uniforms(1)
  const sizes = supNorms(path).map((size) => size || 1)
  const count = Math.max(12, Math.min(200, Math.floor(SAMPLED_VALUES / sizes.length)))
  return Array.from({ length: count }, (_, k) => ({
    t: start + (end - start) * uniform(),
    state: sizes.map((size) => size * (k % 2 ? 2 * uniform() : 10 ** (1 - 7 * uniform()))),
  }))
}
