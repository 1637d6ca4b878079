import { closest } from 'fastest-levenshtein'
import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { integratePhases } from '../../methods/auto/refine'
import type { Course } from '../../methods/course'
import { canonicalName } from '../../model/language/characters'
import type { Model } from '../../model/model'
import { columnsAt } from '../../report'
import type { Progress, RunSettings } from '../../settings'
import type { Poincare, PoincareOptions, Section } from './results'
import { chaosSetting } from './setting'

/** A step is searched for crossings in this many parts. */
const PARTS = 6
const MOST_SAMPLES = 1_000_000

type Plane = Extract<Section, { name: string }>

function strobe(period: number, start: number, from: number, to: number): number[] {
  if (!(period > 0) || (to - from) / period > MOST_SAMPLES) {
    throw new InputError(
      `the period is ${period}; it must be positive, and fit at most ${MOST_SAMPLES} times into the span`,
    )
  }
  const [first, last] = [Math.ceil((from - start) / period - 1e-9), Math.floor((to - start) / period + 1e-9)]
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) =>
    Math.min(to, start + (first + k) * period),
  )
}

function crossings(
  course: Course,
  column: number,
  from: number,
  plane: Plane,
): { times: number[]; section: Required<Plane> } {
  const row = new Float64Array(column + 1)
  const valueAt = (t: number): number => {
    course.valuesAt(t, row)
    return row[column]
  }
  const nodes = [from, ...course.nodes.filter((t) => t > from)]
  const samples = nodes.flatMap((t, k) =>
    k === 0
      ? [t]
      : Array.from({ length: PARTS }, (_, part) => t - ((t - nodes[k - 1]) * (PARTS - 1 - part)) / PARTS),
  )
  const values = samples.map(valueAt)
  const area = values.reduce(
    (sum, value, k) => (k ? sum + ((value + values[k - 1]) / 2) * (samples[k] - samples[k - 1]) : 0),
    0,
  )
  const { name, level = area / (nodes[nodes.length - 1] - from) || 0, direction = 'up' } = plane

  const times: number[] = []
  for (let k = 1; k < samples.length; k++) {
    const isRising = values[k] >= level
    if (isRising === values[k - 1] >= level || direction === (isRising ? 'down' : 'up')) continue
    let [before, after] = [samples[k - 1], samples[k]]
    for (
      let middle = (before + after) / 2;
      before < middle && middle < after;
      middle = (before + after) / 2
    ) {
      if (valueAt(middle) >= level === isRising) after = middle
      else before = middle
    }
    times.push(after)
  }
  return { times, section: { name, level, direction } }
}

export function poincare(
  model: Model,
  settings: RunSettings = {},
  options: PoincareOptions = {},
  progress?: Progress,
): Poincare {
  const { phases, tolerance, from, warnings } = chaosSetting(model, settings, options.transient)
  const names = [...model.unknowns, ...model.quantities].map(({ name }) => name)
  const asked = options.section ?? { name: names[model.unknowns.length - 1] }
  const column = 'name' in asked ? names.indexOf(canonicalName(asked.name)) : 0
  if ('name' in asked && column < 0) {
    throw new InputError(
      `"${asked.name}" is neither an unknown nor a "let" that varies; did you mean "${closest(asked.name, names)}"?`,
    )
  }

  const course = integratePhases(phases, { tolerance, progress })
  const { failure } = course
  const { times, section } =
    'name' in asked
      ? crossings(course, column, from, asked)
      : {
          times: strobe(asked.period, phases[0].start, from, course.nodes[course.nodes.length - 1]),
          section: asked,
        }
  if (failure) warnings.push(`The section covers only the time before the run ended. ${failure.message}`)
  else if (times.length === 0)
    warnings.push(
      `The solution does not meet the section after t = ${shortNumber(from)}. Move the section, or lengthen the span.`,
    )
  const t = Float64Array.from(times)
  const series = columnsAt(t, names.length, course.valuesAt).map((values, i) => ({ name: names[i], values }))
  return { section, t, series, warnings, ...(failure && { failure }) }
}
