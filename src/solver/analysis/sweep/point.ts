import { InputError } from '../../errors'
import { maxNorm } from '../../math/vector'
import { parseModel } from '../../model/language/parse'
import type { Model } from '../../model/model'
import { prepare, type Prepared } from '../../prepare'
import type { Progress, RunSettings } from '../../settings'
import { lyapunov } from '../chaos/lyapunov'
import { sweepWarning } from './advice'
import { columnNamed } from './check'
import { fieldTrace } from './field-trace'
import { settingsAt } from './grid'
import { localMaxima } from './peaks'
import { DEFAULT_TIME_LIMIT, DEFAULT_TRANSIENT, type Sweep, type SweepPoint } from './results'
import { stabilityAt } from './stability'
import { ordinaryTrace, type Trace } from './trace'

export type Place = Pick<SweepPoint, 'index' | 'at' | 'seed'>
type Measures = Omit<SweepPoint, keyof Place>

/** Some points of a checked sweep. Its axes need no values here. */
export interface Batch {
  text: string
  settings: RunSettings
  sweep: Sweep
  places: Place[]
  /** After this long no further point is begun. */
  milliseconds: number
}

class TooSlow extends Error {}

function maximaOf({ model, plan }: Prepared, trace: Trace, name: string): Partial<Measures> {
  const column = columnNamed(model, name)
  const signal = trace.signal(column)
  const size = maxNorm(signal.values)
  if (!Number.isFinite(size)) throw new InputError(`${name} is not finite throughout, so it has no maxima`)
  const ripple = plan.method.stepping === 'adaptive' ? plan.tol * (1 + size) : 1e-12 * size
  const maxima = localMaxima(signal, ripple)
  return maxima.length > 0 ? { maxima } : { maxima: [trace.final(column)], resting: true }
}

function measure(model: Model, settings: RunSettings, sweep: Sweep, progress: Progress): Measures {
  const { transient = DEFAULT_TRANSIENT } = sweep
  const prepared = prepare(model, { ...settings, at: undefined, atX: undefined, atY: undefined })
  const { phases } = prepared
  const from = phases[0].start + transient * (phases[phases.length - 1].end - phases[0].start)
  const trace = (model.axes.length > 0 ? fieldTrace : ordinaryTrace)(prepared, from, progress)
  const { failure, error } = trace
  const warnings = trace.warnings.filter((warning) => warning !== failure?.message).map(sweepWarning)
  const stability = sweep.stability ? { stability: stabilityAt(prepared, trace, warnings, progress) } : {}
  if (failure) return { ...stability, warnings, failure: { cause: failure.cause, message: failure.message } }

  const extremes = model.unknowns.map((_, column) => trace.extremes(column))
  const measures: Measures = {
    final: model.unknowns.map((_, column) => trace.final(column)),
    min: extremes.map(([min]) => min),
    max: extremes.map(([, max]) => max),
    ...(sweep.maxima !== undefined && maximaOf(prepared, trace, sweep.maxima)),
    ...stability,
    ...(error.estimate !== undefined && { estimate: error.estimate }),
    warnings,
  }
  if (!sweep.lyapunov) return measures
  try {
    const found = lyapunov(model, settings, { count: 1, transient }, progress)
    measures.lyapunov = { exponent: found.exponents[0], uncertainty: found.uncertainties[0] }
    warnings.push(...found.warnings.filter((warning) => !warnings.includes(warning)))
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault
    warnings.push(`There is no Lyapunov exponent: ${fault.message}`)
  }
  return measures
}

function runPoint(model: Model, { settings, sweep }: Batch, place: Place, progress?: Progress): SweepPoint {
  const { timeLimit = DEFAULT_TIME_LIMIT } = sweep
  const deadline = performance.now() + 1000 * timeLimit
  const watch: Progress = (fraction) => {
    progress?.(fraction)
    if (performance.now() > deadline) throw new TooSlow()
  }
  try {
    return { ...place, ...measure(model, settingsAt(model, settings, sweep, place), sweep, watch) }
  } catch (error) {
    if (error instanceof InputError)
      return { ...place, warnings: [], failure: { cause: 'refused', message: error.message } }
    if (!(error instanceof TooSlow)) throw error
    const message = `Stopped at the time limit of ${timeLimit} s. Raise the limit, or ask for less accuracy or a shorter span.`
    return { ...place, warnings: [], failure: { cause: 'too-slow', message } }
  }
}

/** The first of the batch's points, and as many more as its time allows. */
export function runBatch(batch: Batch, progress?: Progress): SweepPoint[] {
  const model = parseModel(batch.text)
  const end = performance.now() + batch.milliseconds
  const points: SweepPoint[] = []
  for (const place of batch.places) {
    points.push(runPoint(model, batch, place, progress))
    if (performance.now() > end) break
  }
  return points
}
