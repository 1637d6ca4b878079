import { closest } from 'fastest-levenshtein'
import { InputError } from './errors'
import { shortNumber } from './format'
import { MAX_GRID_POINTS, MAX_PATHS, MAX_STEPS } from './limits'
import { methodMistakes } from './method-line'
import type { Configuration, Method } from './methods/method'
import { optionsFor, wholeSetting } from './methods/options'
import { refusalFor } from './methods/refusal'
import { METHODS } from './methods/registry'
import { evaluator } from './model/evaluate'
import type { Model } from './model/model'
import { parameterValues } from './model/parameters'
import { bindPhases } from './model/phases'
import { DEFAULT_TOLERANCE, type RunSettings, type Variant, VARIANTS } from './settings'

/** Run settings that are checked and complete. */
export interface Plan extends Omit<RunSettings, 'method' | 'variant' | 'options'>, Configuration {
  method: Method
  tol: number
  steps: number
  seed: number
  paths: number
  audit: boolean
  /** True if the model has noise, and it is not turned off. */
  noise: boolean
  /** About settings that have no effect. */
  warnings: string[]
}

export const DEFAULT_STEPS = 1000
/** These two go by the number of space directions. */
const DEFAULT_TOLERANCES = [DEFAULT_TOLERANCE, 1e-6, 1e-5]
const DEFAULT_CELLS = [undefined, 50, 24]
const DEFAULT_FOR_NOISE = 'trapezoid'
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
  const ids = METHODS.map((method) => method.id)
  if (!ids.includes(id)) throw new InputError(`unknown method "${id}"; did you mean "${closest(id, ids)}"?`)
  return METHODS[ids.indexOf(id)]
}

/** The given settings over the model's own. A variant and options belong to the method that the model names. */
function combined(model: Model, given: RunSettings): RunSettings {
  const own = settingsOf(model)
  if (given.method !== undefined && given.method !== own.method) {
    own.variant = own.options = undefined
    if (methodNamed(given.method).stepping !== 'fixed') own.steps = own.dt = own.cells = undefined
  }
  if (given.steps !== undefined || given.dt !== undefined) own.steps = own.dt = undefined
  const defined = Object.entries(given).filter(([, value]) => value !== undefined)
  return { ...own, ...Object.fromEntries(defined), options: { ...own.options, ...given.options } }
}

function stepsFor(model: Model, { steps, dt, set }: RunSettings, warnings: string[]): number {
  if (dt === undefined) return steps ?? DEFAULT_STEPS
  if (steps !== undefined) throw new InputError('give either steps or dt, not both')
  if (!(dt > 0 && dt < Infinity)) throw new InputError(`dt is ${dt}; it must be a positive number`)
  const valueOf = evaluator({ parameters: parameterValues(model, set) })
  const span = valueOf(model.time.end) - valueOf(model.time.start)
  const count = Math.max(1, Math.ceil((span / dt) * (1 - 1e-9)))
  if (Math.abs(count * dt - span) > 1e-8 * span) {
    warnings.push(
      `dt = ${shortNumber(dt)} does not divide the span, so the run takes ${count} steps of ${shortNumber(span / count)}.`,
    )
  }
  return count
}

/** With `auto`, the cells are those of the reported grid. */
function cellsFor(
  { axes }: Model,
  { id, stepping }: Method,
  cells: number | undefined,
  warnings: string[],
): number | undefined {
  if (cells === undefined) return stepping === 'fixed' ? DEFAULT_CELLS[axes.length] : undefined
  if (axes.length > 0 && stepping !== 'own')
    return wholeSetting('cells', cells, 2, Math.floor(MAX_GRID_POINTS ** (1 / axes.length)))
  warnings.push(
    `${axes.length ? `The options of ${id} set its grid` : 'The model has no space'}, so the given cells have no effect.`,
  )
  return undefined
}

export function planFor(model: Model, given: RunSettings): Plan {
  const mistakes = (given.method ?? model.method?.id) === model.method?.id ? methodMistakes(model) : []
  if (mistakes.length > 0) throw InputError.of(mistakes)
  const settings = combined(model, given)
  const { variant = 'repaired', tol = DEFAULT_TOLERANCES[model.axes.length], audit = true } = settings
  if (!VARIANTS.includes(variant))
    throw new InputError(`the variant is "${variant}"; it must be published or repaired`)
  if (!(tol > 0 && tol < 1))
    throw new InputError(`the tolerance is ${tol}; it must lie between 0 and 1, such as 1e-8`)
  const isNoisy =
    model.unknowns.some(({ noise }) => noise) &&
    (!model.phases.length || model.phases.some((phase) => phase.hasNoise))
  const noise = isNoisy && settings.noise !== false
  const method = methodNamed(settings.method ?? (noise ? DEFAULT_FOR_NOISE : 'auto'))

  const warnings: string[] = []
  const isFixed = method.stepping === 'fixed'
  if (!isFixed && (settings.steps ?? settings.dt) !== undefined) {
    warnings.push(`${method.id} chooses its own steps, so the given step has no effect.`)
  }
  if (!isNoisy && (settings.paths ?? 1) > 1)
    warnings.push('The model has no noise, so all its paths are the same one.')
  return {
    ...settings,
    method,
    variant,
    options: optionsFor(method, settings.options),
    tol,
    steps: isFixed ? wholeSetting('steps', stepsFor(model, settings, warnings), 1, MAX_STEPS) : DEFAULT_STEPS,
    cells: cellsFor(model, method, settings.cells, warnings),
    seed: wholeSetting('seed', settings.seed ?? 1, 0, Number.MAX_SAFE_INTEGER),
    paths: wholeSetting('paths', settings.paths ?? 1, 1, MAX_PATHS),
    audit,
    noise,
    warnings,
  }
}

/** Why a method cannot take a model, as a picker shows it. */
export function refusalOf(method: Method, model: Model, settings: RunSettings): string | undefined {
  const plan = planFor(model, settings)
  const configuration = method === plan.method ? plan : { variant: plan.variant, options: optionsFor(method) }
  return refusalFor(bindPhases(model, plan), { ...configuration, method })
}
