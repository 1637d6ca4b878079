import { uniforms } from '../../math/random'
import type { Stepper } from '../../methods/auto/stepper'
import { differentiator } from '../../model/differentiate'
import { constant } from '../../model/expression'
import type { System } from '../../model/reduce'

/**
 * A system followed by `count` copies of its linearisation, v = v0 + c J v + d I^q[J v], each from a start in
 * a general direction. Component i of tangent k is number (k + 1) · size + i.
 */
export function withTangents({ components, inState }: System, count: number): System {
  const size = components.length
  const uniform = uniforms(1)
  const tangents = Array.from({ length: count }, (_, k) => {
    const along = differentiator((leaf) =>
      leaf.op === 'state' ? { op: 'state', index: (k + 1) * size + leaf.index } : undefined,
    )
    return components.map((component, i) => {
      const initial = constant(0.2 + 0.3 * uniform() + (i === k ? 1 : 0))
      return { ...component, initial, powers: [], rate: along(component.rate) }
    })
  })
  return { components: [...components, ...tangents.flat()], inState }
}

/**
 * Makes the tangents orthonormal by Gram-Schmidt, and adds the logarithm of each one's length to `growth`.
 * Their memories take the same combinations, so each is still a solution with its whole past.
 */
export function renormalise(stepper: Stepper, size: number, growth: Float64Array): void {
  const { state } = stepper
  const dot = (a: number, b: number): number => {
    let sum = 0
    for (let i = 0; i < size; i++) sum += state[a + i] * state[b + i]
    return sum
  }
  for (let k = 0, own = size; k < growth.length; k++, own += size) {
    for (let earlier = size; earlier < own; earlier += size) {
      const share = dot(own, earlier)
      for (let i = 0; i < size; i++) stepper.combine(own + i, 1, earlier + i, -share)
    }
    const length = Math.sqrt(dot(own, own))
    if (!(length > 0)) continue
    for (let i = 0; i < size; i++) stepper.combine(own + i, 1 / length, own + i, 0)
    growth[k] += Math.log(length)
  }
}
