import { closest } from 'fastest-levenshtein'
import { InputError } from './errors'
import { listed } from './format'
import type { Method } from './methods/method'
import { METHODS } from './methods/registry'
import type { Model } from './model/model'
import { DEFAULT_TOLERANCE, type RunSettings, type Variant, VARIANTS } from './settings'

/** Run settings that are checked and complete. */
export interface Plan extends Omit<RunSettings, 'method'> {
  method: Method
  variant: Variant
  tol: number
  audit: boolean
}

const NUMERIC_SETTINGS = ['tol', 'steps', 'dt', 'cells', 'seed', 'paths'] as const

/** The settings that a model's `method` line makes. */
export function settingsOf({ method }: Model): RunSettings {
  if (!method) return {}
  const settings: RunSettings = { method: method.id }
  for (const [name, value] of Object.entries(method.settings)) {
    const numeric = NUMERIC_SETTINGS.find((known) => known === name)
    if (numeric) settings[numeric] = Number(value)
    else if (name === 'variant') settings.variant = value as Variant
    else settings.options = { ...settings.options, [name]: value }
  }
  return settings
}

export function methodNamed(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id)
  if (method) return method
  throw new InputError(
    `unknown method "${id}"; did you mean "${closest(
      id,
      METHODS.map((known) => known.id),
    )}"?`,
  )
}

export function planFor(model: Model, given: RunSettings): Plan {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined)
  const settings: RunSettings = { ...settingsOf(model), ...Object.fromEntries(defined) }
  const { method = 'auto', variant = 'repaired', tol = DEFAULT_TOLERANCE, audit = true } = settings
  if (!VARIANTS.includes(variant))
    throw new InputError(`the variant is "${variant}"; it must be published or repaired`)
  if (!(tol > 0 && tol < 1))
    throw new InputError(`the tolerance is ${tol}; it must lie between 0 and 1, such as 1e-8`)
  const plan = { ...settings, method: methodNamed(method), variant, tol, audit }
  const options = Object.keys(given.options ?? {})
  if (options.length) throw new InputError(`${method} has no option ${listed(options)}`)
  if (given.steps !== undefined || given.dt !== undefined) {
    throw new InputError(`${method} chooses its own steps; give it a tolerance instead`)
  }
  return plan
}
