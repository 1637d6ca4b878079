import type { Model } from './model'

/** The model with its observed expressions as its last quantities, in the order of `observations`. */
export function withObservations(model: Model): Model {
  const observed = model.observations.map(({ label, value }) => ({ name: `observed ${label}`, value }))
  return { ...model, quantities: [...model.quantities, ...observed] }
}
