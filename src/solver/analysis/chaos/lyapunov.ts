import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { lastAtMost } from '../../math/vector'
import { integrate } from '../../methods/auto/integrate'
import { wholeSetting } from '../../methods/options'
import { timed } from '../../methods/work'
import type { Model } from '../../model/model'
import { compileSystem, jumpsWithState } from '../../model/problem'
import { reduce } from '../../model/reduce'
import type { Progress, RunSettings } from '../../settings'
import type { Lyapunov, LyapunovOptions } from './results'
import { chaosSetting } from './setting'
import { renormalise, withTangents } from './tangents'

const DEFAULT_COUNT = 8
/** The growth is noted about this many times over the span. */
const MARKS = 600
const STRETCHES = 10
/**
 * A looser one would let a fast decay pass unresolved. A tighter one could not be met by a contracting tangent,
 * which is the small difference of large memories.
 */
const TANGENT_TOLERANCE = 1e-6

/** The logarithm of how far each tangent has grown by a time. */
interface Mark {
  t: number
  growth: Float64Array
}

const rateOver = (from: Mark, to: Mark, k: number): number =>
  (to.growth[k] - from.growth[k]) / (to.t - from.t)

function standardError(marks: Mark[], k: number): number {
  const count = Math.min(STRETCHES, marks.length - 1)
  const edge = (n: number): Mark => marks[Math.round((n * (marks.length - 1)) / count)]
  const mean = rateOver(edge(0), edge(count), k)
  const squares = Array.from({ length: count }, (_, n) => (rateOver(edge(n), edge(n + 1), k) - mean) ** 2)
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / (count * Math.max(1, count - 1)))
}

function verdictOn(largest: number, uncertainty: number, duration: number, hasPowerLaw: boolean): string {
  // Growth like a power of t, as along a cycle or in a transient, also gives a few e-folds.
  const isClear = Math.abs(largest) > 2 * uncertainty && Math.abs(largest) * duration > 5
  if (isClear && largest > 0) {
    return `Nearby solutions part, by a factor e in every ${shortNumber(1 / largest, 3)} units of time. If the solution stays bounded, that is chaos.`
  }
  if (isClear) return 'Nearby solutions close in on each other: the motion settles, or locks to its forcing.'
  const slow = hasPowerLaw ? ', or one that settles like a power of t' : ''
  return `The largest exponent cannot be told from 0 on this span, as for a periodic motion${slow}. A longer span sharpens it.`
}

/** The exponents of a run that has failed are those up to `failure`. */
export function lyapunov(
  model: Model,
  settings: RunSettings = {},
  options: LyapunovOptions = {},
  progress?: Progress,
): Lyapunov {
  const { phases, tolerance, from, warnings } = chaosSetting(model, settings, options.transient)
  if (phases.length > 1)
    throw new InputError('exponents describe one lasting motion, so they need a model without phases')
  const [bound] = phases
  const system = reduce(bound, 'chain')
  const size = system.components.length
  const count = wholeSetting('count', options.count ?? Math.min(size, DEFAULT_COUNT), 1, size)
  if (jumpsWithState(system.components.map(({ rate }) => rate))) {
    warnings.push(
      'The right-hand side jumps with the state. The exponents leave out what those jumps add, and may be wrong; smooth them with tanh.',
    )
  }

  const growth = new Float64Array(count)
  const all: Mark[] = []
  const spacing = (bound.end - bound.start) / MARKS
  const [{ steps, failure }, seconds] = timed(() =>
    integrate(compileSystem(bound, withTangents(system, count)), {
      tolerance: Math.min(tolerance, TANGENT_TOLERANCE),
      loose: { from: size, tolerance: TANGENT_TOLERANCE },
      progress,
      afterStep(t, stepper): void {
        renormalise(stepper, size, growth)
        if (all.length > 1 && t - all[all.length - 2].t < spacing) all.pop()
        all.push({ t, growth: growth.slice() })
      },
    }),
  )
  const marks = all.slice(
    lastAtMost(
      all.map(({ t }) => t),
      from,
    ),
  )
  if (marks.length < 2)
    throw new InputError(
      `the run has no steps after the transient. ${failure?.message ?? 'Shorten the transient.'}`,
    )
  if (failure) warnings.push(`The exponents cover only the time before the run ended. ${failure.message}`)

  const [first, last] = [marks[0], marks[marks.length - 1]]
  const ranked = [...growth.keys()].sort((a, b) => rateOver(first, last, b) - rateOver(first, last, a))
  const exponents = ranked.map((k) => rateOver(first, last, k))
  const uncertainties = ranked.map((k) => standardError(marks, k))
  const hasPowerLaw = system.components.some(({ q }) => q < 1)
  const later = marks.slice(1)
  return {
    exponents,
    uncertainties,
    convergence: {
      t: Float64Array.from(later, ({ t }) => t),
      estimates: ranked.map((k) => Float64Array.from(later, (mark) => rateOver(first, mark, k))),
    },
    verdict:
      verdictOn(exponents[0], uncertainties[0], last.t - first.t, hasPowerLaw) +
      (hasPowerLaw
        ? ' Under a power-law memory nothing decays exponentially, so no exponent stays below 0.'
        : ''),
    stats: { steps, seconds },
    warnings,
    ...(failure && { failure }),
  }
}
