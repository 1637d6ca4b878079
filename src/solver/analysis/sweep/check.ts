import { closest } from 'fastest-levenshtein'
import { InputError } from '../../errors'
import { MAX_SWEEP_POINTS } from '../../limits'
import { canonicalName } from '../../model/language/characters'
import type { Model } from '../../model/model'
import { parameterValues } from '../../model/parameters'
import { planFor } from '../../plan'
import type { RunSettings } from '../../settings'
import { sweepSize, variesOrder } from './grid'
import type { Sweep } from './results'

/** The position of a series among the unknowns and then the quantities. */
export function columnNamed({ unknowns, quantities }: Model, name: string): number {
  const names = [...unknowns, ...quantities].map((series) => series.name)
  const column = names.indexOf(canonicalName(name))
  if (column >= 0) return column
  throw new InputError(`the model has no series "${name}"; did you mean "${closest(name, names)}"?`)
}

/** Refuses what would be wrong at every point. */
export function checkSweep(model: Model, settings: RunSettings, sweep: Sweep): void {
  const { vary, transient = 0, timeLimit = 1, maxima, stability, lyapunov } = sweep
  if (vary.length < 1 || vary.length > 2) throw new InputError('a sweep varies one or two parameters')
  if (new Set(vary.map(({ name }) => canonicalName(name))).size < vary.length)
    throw new InputError(`${vary[0].name} is varied twice`)
  for (const { name, values } of vary) {
    if (values.length === 0 || !values.every(Number.isFinite))
      throw new InputError(`${name} needs at least one value, and finite ones only`)
    if (!variesOrder(model, name)) parameterValues(model, { ...settings.set, [name]: values[0] })
  }
  const size = sweepSize(sweep)
  if (size > MAX_SWEEP_POINTS)
    throw new InputError(`the sweep has ${size} points, and the limit is ${MAX_SWEEP_POINTS}`)
  if (!(transient >= 0 && transient < 1))
    throw new InputError(`the transient is ${transient}; it is a share of the span, from 0 to below 1`)
  if (!(timeLimit > 0)) throw new InputError(`the time limit is ${timeLimit}; it must be above 0 seconds`)
  if (maxima !== undefined) columnNamed(model, maxima)
  if (model.axes.length > 0 && (stability || lyapunov))
    throw new InputError(`${stability ? 'stability' : 'the Lyapunov exponent'} needs a model without space`)
  planFor(model, settings)
}
