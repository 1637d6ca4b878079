import { gaussians } from '../../math/random'
import { lastAtMost } from '../../math/vector'
import type { BoundModel } from '../../model/bind'
import type { Progress } from '../../settings'
import type { Failure } from '../../solution'
import type { Course } from '../course'
import { stretchOf } from '../work'
import { marchPhases, type SchemePlan } from './run'

export interface EnsemblePlan extends SchemePlan {
  seed: number
  paths: number
}

/** Some paths, summed up at each node. Each array has a row of `width` values for each node. */
export interface Tally {
  count: number
  width: number
  nodes: Float64Array
  mean: Float64Array
  /** The sum of squared deviations from the mean. */
  squares: Float64Array
  samples: Float64Array[]
  seconds: number
  warnings: string[]
  /** The earliest. Leaving a failed path out would bias the rest, so the tally ends there. */
  failure?: Failure
}

export const SAMPLE_PATHS = 5
const MOST_SHARES = 64
const FEWEST_IN_A_SHARE = 8

/** The shares depend on the number of paths alone, so that any number of cores gives the same sums. */
const shareSize = (paths: number): number => Math.max(FEWEST_IN_A_SHARE, Math.ceil(paths / MOST_SHARES))
export const shareCount = (paths: number): number => Math.ceil(paths / shareSize(paths))

/** Chan's update of a mean and its squared deviations. It reuses the arrays of `a`. */
export function merged(a: Tally, b: Tally): Tally {
  const shorter = b.nodes.length < a.nodes.length ? b : a
  const count = a.count + b.count
  const { mean, squares } = a
  for (let k = 0; k < shorter.nodes.length * a.width; k++) {
    const gap = b.mean[k] - mean[k]
    mean[k] += (gap * b.count) / count
    squares[k] += b.squares[k] + (gap * gap * a.count * b.count) / count
  }
  const samples = [...a.samples, ...b.samples]
  return {
    ...a,
    count,
    samples,
    nodes: shorter.nodes,
    failure: shorter.failure,
    seconds: a.seconds + b.seconds,
  }
}

function tallyPath(
  phases: readonly BoundModel[],
  plan: EnsemblePlan,
  path: number,
  width: number,
  progress?: Progress,
): Tally {
  const { nodes, valuesAt, failure, warnings } = marchPhases(phases, plan, {
    progress,
    gaussian: gaussians(plan.seed, path),
  })
  const mean = new Float64Array(nodes.length * width)
  const row = new Float64Array(width)
  nodes.forEach((t, n) => {
    valuesAt(t, row)
    for (let i = 0; i < width; i++) mean[n * width + i] = row[i]
  })
  const isEnsemble = plan.paths > 1
  return {
    count: 1,
    width,
    nodes,
    mean,
    squares: new Float64Array(mean.length),
    samples: isEnsemble && path < SAMPLE_PATHS ? [mean.slice()] : [],
    seconds: 0,
    warnings,
    failure:
      failure && isEnsemble ? { ...failure, message: `Path ${path + 1}: ${failure.message}` } : failure,
  }
}

export function tallyShare(
  phases: readonly BoundModel[],
  plan: EnsemblePlan,
  share: number,
  width: number,
  progress?: Progress,
): Tally {
  const started = performance.now()
  const first = share * shareSize(plan.paths)
  const count = Math.min(shareSize(plan.paths), plan.paths - first)
  const one = (k: number): Tally =>
    tallyPath(phases, plan, first + k, width, stretchOf(progress, k / count, (k + 1) / count))
  let tally = one(0)
  for (let k = 1; k < count; k++) tally = merged(tally, one(k))
  return { ...tally, seconds: (performance.now() - started) / 1000 }
}

/** Reads one of a tally's arrays at any time, along straight lines between the nodes. */
export function reader({ nodes, width }: Tally, rows: Float64Array): Course['valuesAt'] {
  return (t, out) => {
    const n = lastAtMost(nodes, t)
    const share = n + 1 < nodes.length ? (t - nodes[n]) / (nodes[n + 1] - nodes[n]) : 0
    for (let i = 0, at = n * width; i < out.length; i++, at++) {
      out[i] = share > 0 ? rows[at] + share * (rows[at + width] - rows[at]) : rows[at]
    }
  }
}
