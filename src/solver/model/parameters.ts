import { closest } from 'fastest-levenshtein'
import { InputError } from '../errors'
import { evaluator } from './evaluate'
import { canonicalName } from './language/characters'
import type { Model } from './model'

/** The value of each parameter, with those in `set` replaced and the ones that use them following. */
export function parameterValues(model: Model, set: Record<string, number> = {}): number[] {
  const names = new Set(model.parameters.map(({ name }) => name))
  const given = new Map(Object.entries(set).map(([name, value]) => [canonicalName(name), value]))
  for (const [name, value] of given) {
    if (!names.has(name)) {
      const hint = names.size ? `did you mean "${closest(name, [...names])}"?` : 'it has no parameters'
      throw new InputError(`the model has no parameter "${name}"; ${hint}`)
    }
    if (!Number.isFinite(value)) throw new InputError(`the value given for ${name} is not a finite number`)
  }
  const parameters: number[] = []
  const valueOf = evaluator({ parameters })
  for (const { name, value } of model.parameters) parameters.push(given.get(name) ?? valueOf(value))
  return parameters
}
