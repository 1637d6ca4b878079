import { InputError } from '../../errors'
import { listed, shortNumber } from '../../format'
import { parseModel } from '../../model/language/parse'
import type { Model } from '../../model/model'
import { withObservations } from '../../model/observations'
import { planFor } from '../../plan'
import { prepare } from '../../prepare'
import type { DataSeries, RunSettings } from '../../settings'
import type { Curve } from './results'
import { orderNames, type Variable, variablesOf } from './variables'

/** What to fit, as plain data that a worker can take. */
export interface FitRequest {
  text: string
  settings: RunSettings
  /** Data after this time are held out. */
  cut?: number
  /** True holds each order at 1, also where it stands outside a derivative, as in k^alpha. */
  wholeOrders?: boolean
}

/** The data of an `observe` line. */
export interface Target {
  label: string
  data: string
  used: Curve
  heldOut: Curve
}

/** A fit that is checked and ready to start. */
export interface Study {
  /** Its last quantities are the observed expressions. */
  model: Model
  /** Without noise, and with every series cut. */
  settings: RunSettings
  variables: Variable[]
  targets: Target[]
  start: number
  isAdaptive: boolean
  seed: number
  /** What the last stage asks of `auto`. */
  tolerance: number
  notes: string[]
}

const FINAL_TOLERANCE = 1e-11

export const distinctTimes = (curves: readonly Curve[]): number[] =>
  [...new Set(curves.flatMap(({ t }) => t))].sort((a, b) => a - b)

export const settingsAt = (
  { settings, variables }: Pick<Study, 'settings' | 'variables'>,
  x: readonly number[],
): RunSettings => ({
  ...settings,
  set: { ...settings.set, ...Object.fromEntries(variables.map(({ name }, j) => [name, x[j]])) },
})

/** The series of each `observe` line. */
export function observedSeries(model: Model, settings: RunSettings): DataSeries[] {
  if (model.observations.length === 0)
    throw new InputError(
      'the model has nothing to compare with data; add a "data" line and one like "observe y = n"',
    )
  if (model.axes.length > 0) throw new InputError('a model with space cannot be fitted')
  return model.observations.map(({ data }) => {
    const series = settings.data?.[data]
    if (!series?.t.length) throw new InputError(`the series "${data}" has no data; load its file`)
    return series
  })
}

function split(name: string, { t, values }: Curve, cut: number): [Curve, Curve] {
  const count = t.findLastIndex((time) => time <= cut) + 1
  if (count === 0)
    throw new InputError(`the series "${name}" has no value up to t = ${shortNumber(cut)}; hold out less`)
  return [
    { t: t.slice(0, count), values: values.slice(0, count) },
    { t: t.slice(count), values: values.slice(count) },
  ]
}

/** A series as it was known at the cut: its later values all repeat the last one before. */
function knownAt(cut: number, name: string, series: DataSeries): DataSeries {
  const [{ t, values }, later] = split(name, series, cut)
  if (later.t.length === 0) return series
  return { ...series, t: [...t, ...later.t.slice(-1)], values: [...values, ...values.slice(-1)] }
}

function requireInSpan({ data, used, heldOut }: Target, start: number, end: number): void {
  const times = [...used.t, ...heldOut.t]
  const slack = 1e-12 * (end - start)
  const outside = times.filter((t) => t < start - slack || t > end + slack).length
  if (outside === 0) return
  const [first, last] = [times[0], times[times.length - 1]].map((t) => shortNumber(t))
  throw new InputError(
    `the series "${data}" runs from t = ${first} to ${last}, with ${outside} of its ${times.length} times outside the span ` +
      `[${shortNumber(start)}, ${shortNumber(end)}]; widen the span, or check the "origin" and "unit" of its data line`,
  )
}

export function studyOf({ text, settings: given, cut = Infinity, wholeOrders }: FitRequest): Study {
  const written = parseModel(text)
  const targets = observedSeries(written, given).map((series, k): Target => {
    const { label, data } = written.observations[k]
    const [used, heldOut] = split(data, series, cut)
    return { label, data, used, heldOut }
  })
  const held = new Set(wholeOrders ? orderNames(written) : [])
  const fitted = written.fitted.filter((index) => !held.has(written.parameters[index].name))
  const data = Object.entries(given.data ?? {}).map(([name, series]) => [name, knownAt(cut, name, series)])
  const settings: RunSettings = {
    ...given,
    set: { ...given.set, ...Object.fromEntries([...held].map((name) => [name, 1])) },
    data: Object.fromEntries(data),
    noise: false,
    at: undefined,
    points: undefined,
    paths: undefined,
  }
  const { variables, idle } = variablesOf({ ...written, fitted }, settings)
  const model = withObservations(written)
  const initial = variables.map((variable) => variable.initial)
  const { plan, phases } = prepare(model, settingsAt({ settings, variables }, initial))
  const [{ start }] = phases
  for (const target of targets) requireInSpan(target, start, phases[phases.length - 1].end)

  const notes: string[] = []
  if (planFor(model, { ...settings, noise: given.noise }).noise)
    notes.push("The model's noise is turned off: the fit is of the equations without it.")
  if (idle.length > 0)
    notes.push(`Left out of the fit, for having no effect on what is observed: ${listed(idle, 12)}.`)
  if (given.at) notes.push('A fit reports the times of its data, so the given times have no effect.')
  const isAdaptive = plan.method.stepping === 'adaptive'
  const hasTolerance = isAdaptive && (given.tol ?? model.method?.settings.tol) !== undefined
  const tolerance = hasTolerance ? Math.min(Math.max(plan.tol, 1e-13), 1e-6) : FINAL_TOLERANCE
  return { model, settings, variables, targets, start, isAdaptive, seed: plan.seed, tolerance, notes }
}
