import type { RunRequest } from '../../../shared/api'
import type { PointStability, Sweep, SweepPoint } from '../../../solver/analysis/sweep/results'
import type { Model } from '../../../solver/model/model'
import { formatNumber, symbolOf } from '../../charts/format'
import { withUncertainty } from '../chaos/figures'
import type { Table } from '../common/offer-table'
import type { AxisForm, Measure } from './choices'

/** A sweep as it was asked for, with the points that have arrived. */
export interface Swept {
  request: RunRequest
  model: Model
  axes: AxisForm[]
  sweep: Sweep
  points: SweepPoint[]
}

export interface Drawing extends Swept {
  measure: Measure
  series: string
}

export const VERDICT_NAMES: Record<PointStability['verdict'], string> = {
  stable: 'stable',
  unstable: 'unstable',
  undecided: 'undecided',
  none: 'no equilibrium found',
}

/** Gives the heights at which a point is drawn over one parameter: none if it failed. */
export function heightsOf({ model, measure, series }: Drawing): (point: SweepPoint) => number[] {
  const k = model.unknowns.findIndex(({ name }) => name === series)
  const readers: Record<Measure, (point: SweepPoint) => number[] | undefined> = {
    final: ({ final }) => final && [final[k]],
    extremes: ({ min, max }) => min && max && [min[k], max[k]],
    bifurcation: ({ maxima }) => maxima,
    stability: ({ stability }) => stability?.state && [stability.state[series]],
    lyapunov: ({ lyapunov }) => lyapunov && [lyapunov.exponent],
  }
  return (point) => readers[measure](point) ?? []
}

/** Gives the one number that colours a point of a map: NaN if it failed. */
export function shadeOf(drawing: Drawing): (point: SweepPoint) => number {
  const read = heightsOf(drawing)
  return (point) => {
    const heights = read(point)
    if (heights.length === 0) return NaN
    if (drawing.measure === 'bifurcation') return point.resting ? 0 : heights.length
    return drawing.measure === 'extremes' ? heights[1] - heights[0] : heights[0]
  }
}

export function titleOf({ model, sweep, measure, series }: Drawing): string {
  const [symbol, isMap] = [symbolOf(series), sweep.vary.length > 1]
  return {
    final: `final ${model.axes.length > 0 ? 'mean of ' : ''}${symbol}`,
    extremes: isMap ? `max ${symbol} − min ${symbol}` : symbol,
    bifurcation: `${isMap ? 'number of distinct' : 'local'} maxima of ${symbol}`,
    stability: `${symbol} at equilibrium`,
    lyapunov: 'largest Lyapunov exponent',
  }[measure]
}

export const placeOf = ({ vary }: Sweep, { at }: SweepPoint): string =>
  vary.map(({ name }, axis) => `${symbolOf(name)} = ${formatNumber(at[axis])}`).join(', ')

const MOST_LISTED = 4

/** What was measured at a point, in words. */
export function readingOf(drawing: Drawing, point: SweepPoint): string | undefined {
  const { stability, lyapunov, resting } = point
  if (drawing.measure === 'stability' && stability) {
    const { verdict, criticalOrder, stable, found } = stability
    return [
      VERDICT_NAMES[verdict],
      ...(criticalOrder === undefined ? [] : [`critical order ${formatNumber(criticalOrder, 4)}`]),
      ...(found > 1 ? [`${stable} of ${found} equilibria stable`] : []),
    ].join('; ')
  }
  if (drawing.measure === 'lyapunov')
    return lyapunov && `λ₁ = ${withUncertainty(lyapunov.exponent, lyapunov.uncertainty)}`
  const heights = heightsOf(drawing)(point).map((height) => formatNumber(height, 5))
  const [first, last] = [heights.at(0), heights.at(-1)]
  if (!first) return undefined
  if (drawing.measure === 'final') return `${titleOf(drawing)} = ${first}`
  if (drawing.measure === 'extremes') return `${symbolOf(drawing.series)} from ${first} to ${last}`
  if (resting) return `no maximum; ends at ${first}`
  return heights.length > MOST_LISTED
    ? `${heights.length} maxima, from ${first} to ${last}`
    : `${heights.length > 1 ? 'maxima' : 'maximum'} at ${heights.join(', ')}`
}

/** A row for each point in the grid's order, or for each maximum of a bifurcation diagram. */
export function drawingTable({ model, sweep, points, measure, series }: Drawing): Table {
  const names = model.unknowns.map(({ name }) => name)
  const each = (suffix: string): string[] => names.map((name) => `${name}_${suffix}`)
  const all = (values?: number[]): (number | string)[] => names.map((_, k) => values?.[k] ?? '')
  const tables: Record<Measure, [string[], (point: SweepPoint) => (number | string | undefined)[][]]> = {
    final: [each('final'), ({ final }) => [all(final)]],
    extremes: [[...each('min'), ...each('max')], ({ min, max }) => [[...all(min), ...all(max)]]],
    bifurcation: [
      [`${series}_maximum`, 'resting'],
      ({ maxima, resting }) => maxima?.map((value) => [value, Number(resting ?? false)]) ?? [['', '']],
    ],
    stability: [
      ['verdict', 'critical_order', ...each('equilibrium')],
      ({ stability }) => [
        [stability?.verdict, stability?.criticalOrder, ...names.map((name) => stability?.state?.[name])],
      ],
    ],
    lyapunov: [['lyapunov', 'uncertainty'], ({ lyapunov }) => [[lyapunov?.exponent, lyapunov?.uncertainty]]],
  }
  const [heads, rowsOf] = tables[measure]
  const rows = points
    .toSorted((a, b) => a.index - b.index)
    .flatMap((point) =>
      rowsOf(point).map((cells) => [
        ...point.at,
        ...cells.map((cell) => cell ?? ''),
        point.failure?.message ?? '',
      ]),
    )
  return { heads: [...sweep.vary.map(({ name }) => name), ...heads, 'failure'], rows }
}
