import { spaced } from '../../../solver/analysis/sweep/grid'
import { DEFAULT_TRANSIENT, ORDER, type Sweep } from '../../../solver/analysis/sweep/results'
import { InputError } from '../../../solver/errors'
import { evaluate } from '../../../solver/model/evaluate'
import { postOrder } from '../../../solver/model/expression'
import type { Model } from '../../../solver/model/model'
import { sliderFacts, sliderRange, tidy, type SliderRange } from '../../model/slider-range'
import { orderParameters } from '../overlay/members'

export const MEASURES = {
  final: 'Final values',
  extremes: 'Extremes',
  bifurcation: 'Bifurcation diagram',
  stability: 'Stability map',
  lyapunov: 'Largest Lyapunov exponent',
}
export type Measure = keyof typeof MEASURES

export interface AxisForm {
  name: string
  from: number
  to: number
  count: number
  /** The points keep one ratio. */
  log?: boolean
}

/** What the user has set; the rest follows the model. */
export interface Choices {
  axes: Partial<AxisForm>[]
  measure?: Measure
  series?: string
  /** A percentage of the span. */
  transient?: number
  /** The axes before each zoom, the widest first. */
  wider?: AxisForm[][]
}

export interface Form {
  axes: AxisForm[]
  measure: Measure
  series: string
  transient: number
  /** What there is to choose from. */
  offered: { names: string[]; measures: Measure[]; series: string[] }
}

const USUAL_COUNTS = { line: 41, diagram: 161, map: 21 }

/** What can vary, with the range of its slider. */
function rangesOf(model: Model, values: Record<string, number>): Map<string, SliderRange> {
  const ranges = new Map<string, SliderRange>()
  for (const [name, facts] of sliderFacts(model, values))
    if (!facts.derived && Number.isFinite(values[name])) ranges.set(name, sliderRange(values[name], facts))
  const setters = orderParameters(model)
  if (!setters || setters.length === 1 || ranges.has(ORDER)) return ranges
  const parameters = model.parameters.map(({ name }) => values[name])
  const orders = postOrder(model.unknowns.flatMap(({ equation }) => [equation.left, equation.right])).flatMap(
    (node) =>
      node.op === 'unknown' && node.order && 'fractional' in node.order
        ? [evaluate(node.order.fractional, { parameters })]
        : [],
  )
  const highest = orders.reduce((most, order) => (order > most ? order : most), 0) || 1
  return ranges.set(ORDER, sliderRange(highest, { isOrder: true, derived: false }))
}

const pick = <T>(wish: T | undefined, offered: T[]): T =>
  wish !== undefined && offered.includes(wish) ? wish : offered[0]

export function formOf(model: Model, values: Record<string, number>, choices: Choices): Form {
  const ranges = rangesOf(model, values)
  const names = [...ranges.keys()]
  const measures: Measure[] =
    model.axes.length > 0 ? ['final', 'extremes'] : (Object.keys(MEASURES) as Measure[])
  const measure = pick(choices.measure ?? (model.show?.view === 'sweep' ? 'bifurcation' : 'final'), measures)
  const drawn = measure === 'bifurcation' ? [...model.unknowns, ...model.quantities] : model.unknowns
  const series = drawn.map(({ name }) => name)
  const wishes = choices.axes.slice(0, names.length)
  const count = USUAL_COUNTS[wishes.length > 1 ? 'map' : measure === 'bifurcation' ? 'diagram' : 'line']
  const axes: AxisForm[] = []
  for (const wish of wishes) {
    const free = names.filter((name) => name !== axes.at(0)?.name)
    const name = pick(wish.name, free)
    const { least = 0, most = 1 } = ranges.get(name) ?? {}
    axes.push({ from: least, to: most, count, ...(name === (wish.name ?? name) && wish), name })
  }
  const { transient = 100 * DEFAULT_TRANSIENT } = choices
  return {
    axes,
    measure,
    transient,
    series: pick(choices.series, series),
    offered: { names, measures, series },
  }
}

/** The axis with its spacing switched. A range that reaches 0 becomes the three decades below its top. */
export function withSpacingSwitched(axis: AxisForm): AxisForm {
  const top = Math.max(axis.from, axis.to)
  const reachesZero = !axis.log && top > 0 && Math.min(axis.from, axis.to) <= 0
  return { ...axis, log: !axis.log, ...(reachesZero && { from: tidy(top / 1000), to: top }) }
}

export function sweepOf({ axes, measure, series, transient }: Form): Sweep {
  return {
    vary: axes.map(({ name, from, to, count, log }) => {
      if (from === to) throw new InputError(`The range of ${name} needs two different ends.`)
      if (!Number.isInteger(count) || count < 2)
        throw new InputError(`The number of points of ${name} must be a whole number, at least 2.`)
      if (log && !(from > 0 && to > 0))
        throw new InputError(`A logarithmic range of ${name} needs both ends above 0.`)
      return { name, values: spaced(Math.min(from, to), Math.max(from, to), count, log) }
    }),
    transient: transient / 100,
    ...(measure === 'bifurcation' && { maxima: series }),
    ...(measure === 'stability' && { stability: true }),
    ...(measure === 'lyapunov' && { lyapunov: true }),
  }
}

/** Whether the points of a sweep can be drawn as the form asks. */
export function serves(sweep: Sweep, { unknowns }: Model, { measure, series }: Form): boolean {
  if (measure === 'bifurcation') return sweep.maxima === series
  if (!unknowns.some(({ name }) => name === series)) return false
  return measure === 'final' || measure === 'extremes' || sweep[measure] === true
}
