/** Gives the series of a model their tables, and warns of what a run does with them. */
import { InputError, type Mistake } from '../errors'
import { shortNumber } from '../format'
import type { DataSeries, RunSettings } from '../settings'
import type { BoundModel } from './bind'
import { evaluate } from './evaluate'
import { containing, type Expr, postOrder } from './expression'
import type { DataSource, Model } from './model'
import type { SeriesRef, Table } from './series'

type Data = RunSettings['data']

const SAMPLES = 256
/** As a share of a span. It keeps n(floor(t) + 1) from counting the step that it takes at the very end. */
const ROUNDING = 1e-12

const given = (data: Data, name: string): DataSeries | undefined =>
  data && Object.hasOwn(data, name) ? data[name] : undefined

function lookupsIn(roots: (Expr | undefined)[]): { series: SeriesRef; time: Expr }[] {
  return postOrder(roots.filter((root) => root !== undefined)).flatMap((node) =>
    'args' in node && node.series ? [{ series: node.series, time: node.args[0] }] : [],
  )
}

/** The `data` lines without which the model cannot be solved. One that is only observed is not among them. */
export function neededData({ data, unknowns, conditions, quantities }: Model): DataSource[] {
  if (data.length === 0) return []
  const lookups = lookupsIn([
    ...unknowns.flatMap(({ equation, initial, exact, noise }) => [
      equation.left,
      equation.right,
      exact,
      noise?.value,
      ...initial.map((entry) => entry?.value),
    ]),
    ...conditions.flatMap(({ left, right }) => [left, right]),
    ...quantities.map(({ value }) => value),
  ])
  const used = new Set(lookups.map(({ series }) => series.index))
  return data.filter((_, index) => used.has(index))
}

function faultOf(table: Table | undefined): string | undefined {
  if (!table) return 'has not been loaded'
  const { t, values } = table
  const isSound = t.every(
    (time, k) => Number.isFinite(time) && Number.isFinite(values[k]) && (k === 0 || time > t[k - 1]),
  )
  return t.length > 0 && isSound
    ? undefined
    : 'must give a finite value at each of its times, in rising order'
}

/** A reference for each `data` line. With `mayBeMissing`, a series that is not there stays without a table. */
export function boundSeries(model: Model, data: Data, mayBeMissing = false): SeriesRef[] {
  const mistakes = neededData(model).flatMap(({ name, file, span }): Mistake[] => {
    const table = given(data, name)
    const fault = table || !mayBeMissing ? faultOf(table) : undefined
    const message = `the model needs the series ${name}, and its file "${file}" ${fault}`
    return fault ? [{ ...span, severity: 'error', message }] : []
  })
  if (mistakes.length > 0) throw InputError.of(mistakes)
  return model.data.map(({ name }, index) => ({ index, table: given(data, name) }))
}

/** The least and the greatest value of a series' argument, sampled; unbounded if only the run can tell. */
function reachOf(time: Expr, { start, end, axes }: BoundModel): [number, number] {
  if (containing((node) => node.op === 'unknown' || ('args' in node && !!node.series))(time))
    return [-Infinity, Infinity]
  const along = (span: { start: number; end: number } | undefined, count: number): number[] =>
    span
      ? Array.from(
          { length: count + 1 },
          (_, k) =>
            span.start + (span.end - span.start) * Math.min(1 - ROUNDING, Math.max(ROUNDING, k / count)),
        )
      : [0]
  const values = along({ start, end }, 'args' in time ? SAMPLES : 1)
    .flatMap((t) => along(axes.at(0), 4).flatMap((x) => along(axes.at(1), 4).map((y) => ({ t, x, y }))))
    .map((scope) => evaluate(time, scope))
    .filter((value) => !Number.isNaN(value))
  return [Math.min(...values), Math.max(...values)]
}

function rangeWarning(name: string, { t }: Table, reaches: [number, number][]): string[] {
  const [first, last] = [t[0], t[t.length - 1]]
  const low = reaches.reduce((least, [from]) => Math.min(least, from), Infinity)
  const high = reaches.reduce((most, [, to]) => Math.max(most, to), -Infinity)
  const slack = ROUNDING * Math.max(Math.abs(first), Math.abs(last))
  if (low >= first - slack && high <= last + slack) return []
  const shown = (time: number): string => shortNumber(Math.abs(time) < 1e-9 * (high - low) ? 0 : time)
  const use = Number.isFinite(high - low)
    ? `the model reads it on [${shown(low)}, ${shown(high)}]`
    : 'where the model reads it is known only during the run'
  const range = `[${shortNumber(first)}, ${shortNumber(last)}]`
  return [`The data of ${name} cover ${range}, but ${use}. Outside the data, the nearest end value is held.`]
}

const drivingParts = ({ unknowns }: BoundModel): (Expr | undefined)[] =>
  unknowns.flatMap(({ rate, noise, boundaries }) => [rate, noise, ...boundaries.map(({ value }) => value)])

/** What the reader said of each file, where a series is read beyond its ends, and where data are replayed. */
export function dataWarnings(model: Model, phases: BoundModel[], data: Data): string[] {
  if (model.data.length === 0) return []
  const driving = new Set(lookupsIn(phases.flatMap(drivingParts)).map(({ series }) => series.index))
  const reaches = model.data.map((): [number, number][] => [])
  for (const phase of phases) {
    const roots = [
      ...drivingParts(phase),
      ...phase.unknowns.flatMap(({ initial, exact }) => [...initial, exact]),
      ...phase.quantities.map(({ value }) => value),
    ]
    for (const { series, time } of lookupsIn(roots)) reaches[series.index].push(reachOf(time, phase))
  }
  return model.data.flatMap(({ name, file }, index) => {
    const series = given(data, name)
    const isReplayed = driving.has(index) && model.observations.some((observed) => observed.data === name)
    const replay = `The series ${name} both drives an equation and is observed, so the model replays the data: agreement with them is no prediction.`
    return [
      ...(series?.warnings.map((warning) => `${file}: ${warning}`) ?? []),
      ...(series && reaches[index].length > 0 ? rangeWarning(name, series, reaches[index]) : []),
      ...(isReplayed ? [replay] : []),
    ]
  })
}
