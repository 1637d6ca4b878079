import { MAX_STORED_VALUES } from '../../limits'
import { outerEigenvalues } from '../../math/eigenvalues'
import type { BoundModel } from '../../model/bind'
import type { Problem } from '../../model/problem'
import type { Configuration, PrintedCondition, Scheme } from '../method'
import type { Trajectory } from '../trajectory'
import { type Mode, ModeFinder } from './modes'
import { Probe } from './probe'
import { nodeOf, type Sample, sampleJacobians, stiffest } from './samples'

export interface RunSetting extends Configuration {
  model: BoundModel
  problem: Problem
  steps: number
}

export interface StepLimit {
  /** The fewest steps with which no sample is amplified, within half a percent. */
  steps: number
  step: number
}

/** How a scheme treats small errors along a path. All of it comes from J = ∂f/∂y, frozen at sampled nodes. */
export interface StepStability {
  step: number
  /** L, the largest ‖J‖∞. */
  lipschitz: number
  /** The largest ρ(CJ), with C = diag(c). */
  instantGain: number
  /** True if the spectrum of a large system was only outlined. */
  isApproximate: boolean
  /** True if the path is the unstable run itself, so that all holds only up to `instability.time`. */
  isCutShort: boolean
  /** Where errors first grow, and at least by what factor in a step beyond the true growth. Absent if it is stable. */
  instability?: { time: number; factor: number }
  /** Searches for the largest safe step. `none`: no run that fits in memory is safe. `any`: a single step is. */
  limit(): StepLimit | 'none' | 'any'
  printed?: PrintedCondition
}

interface Frozen extends Sample {
  modes: Mode[]
}

/** The probe for the scheme as it acts at a sample. */
type ProbeAt = (sample: Sample) => Probe

/** A stretch of the run is unstable if errors grow by e^0.5 over it. */
const HARMFUL = 0.5
/** Slower growth in a step counts only where it lasts: in passing, the damping around it makes up for it. */
const BRISK = 0.02

const stretchesFor = (size: number): number => (size <= 4 ? 24 : size <= 12 ? 12 : 4)

function instantGainOf({ kernels }: Problem, { jacobian: { pattern, values } }: Sample): number {
  if (kernels.every(({ c }) => c === 0)) return 0
  const scaled = values.slice()
  kernels.forEach(({ c }, i) => {
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) scaled[p] *= c
  })
  return Math.max(...outerEigenvalues({ pattern, values: scaled }).map(({ modulus }) => modulus))
}

const falseGrowthAt = (probe: ProbeAt, sample: Frozen): number =>
  Math.max(0, ...sample.modes.map((mode) => probe(sample).falseGrowth(mode)))

function firstInstability(probe: ProbeAt, samples: readonly Frozen[]): StepStability['instability'] {
  for (let k = 0, first = 0, total = 0, peak = 0; k < samples.length; k++) {
    const growth = falseGrowthAt(probe, samples[k])
    if (growth === 0) [first, total, peak] = [k + 1, 0, 0]
    total += growth * samples[k].steps
    peak = Math.max(peak, growth)
    if (total > HARMFUL && (peak > BRISK || k + 1 - first >= samples.length / 3))
      return { time: samples[first].time, factor: Math.exp(peak) }
  }
  return undefined
}

/** Starts from the run's own steps, since a scheme may be safe again at steps far too long to be of use. */
function searchLimit(isSafe: (steps: number) => boolean, steps: number, most: number): number | undefined {
  let [unsafe, safe] = [steps, steps]
  if (isSafe(steps)) {
    do [safe, unsafe] = [unsafe, Math.floor(unsafe / 2)]
    while (unsafe > 0 && isSafe(unsafe))
  } else {
    if (!isSafe(most)) return undefined
    do [unsafe, safe] = [safe, Math.min(most, 4 * safe)]
    while (!isSafe(safe))
  }
  while (safe > Math.max(unsafe + 1, 1.005 * unsafe)) {
    const middle = Math.round((safe + unsafe) / 2)
    if (isSafe(middle)) safe = middle
    else unsafe = middle
  }
  return safe
}

/** Undefined for a scheme that does not declare its response. */
export function stepStability(
  scheme: Scheme,
  setting: RunSetting,
  path: Trajectory,
): StepStability | undefined {
  const { response } = scheme
  if (!response) return undefined
  const { problem, steps } = setting
  const span = problem.end - problem.start
  const step = span / steps
  const mostSteps = Math.max(steps, Math.floor(MAX_STORED_VALUES / problem.size) - 1)
  const finder = new ModeFinder(problem.kernels, span)
  const freeze = (sample: Sample): Frozen => ({ ...sample, modes: finder.modesOf(sample.jacobian) })
  const drifts = scheme.drifts?.(setting.model, setting)
  const probeFor = (count: number): ProbeAt => {
    const probes = new Map<number, Probe>()
    return (sample) => {
      const node = drifts ? nodeOf(sample, problem, count) : 0
      const probe =
        probes.get(node) ??
        new Probe(
          (sums, kernel) => response(sums, { ...kernel, node }, setting),
          problem.kernels,
          span,
          count,
        )
      probes.set(node, probe)
      return probe
    }
  }
  const isSafeAt = (samples: readonly Frozen[], probe: ProbeAt): boolean =>
    !samples.some((sample) => sample.modes.some((mode) => probe(sample).amplifies(mode)))

  const probe = probeFor(steps)
  let all = sampleJacobians(problem, steps, path)
  let samples = stiffest(all, stretchesFor(problem.size)).map(freeze)
  let instability = firstInstability(probe, samples)
  const isOwnRun =
    (path.steps === steps || path.failure !== undefined) &&
    Math.abs((path.nodes[1] ?? problem.start + step) - problem.start - step) < 1e-9 * step
  const isCutShort = instability !== undefined && isOwnRun && !problem.jacobian.isConstant
  if (instability && isCutShort) {
    // What an unstable run computes after that is no guide to the solution.
    const { time } = instability
    const before = samples.filter((sample) => sample.time < time)
    const since = before.at(-1)?.time ?? -Infinity
    const onset = all.find((sample) => sample.time > since && !isSafeAt([freeze(sample)], probe)) ?? all[0]
    all = all.filter((sample) => sample.time <= onset.time)
    samples = [...before, freeze(onset)]
    instability = { time: onset.time, factor: Math.exp(falseGrowthAt(probe, freeze(onset))) }
  }

  const gains = samples.map((sample) => instantGainOf(problem, sample))
  const instantGain = Math.max(0, ...gains)
  if (!instability && instantGain >= 1) {
    // However briefly ρ(CJ) passes 1, a scheme that is explicit in c f only gets worse with more steps.
    const worst = samples[gains.indexOf(instantGain)]
    const growth = falseGrowthAt(probeFor(mostSteps), worst)
    if (growth > instantGain ** 0.25 - 1 || growth > BRISK)
      instability = { time: worst.time, factor: Math.exp(falseGrowthAt(probe, worst)) }
  }

  function limit(): StepLimit | 'none' | 'any' {
    const stiffestFirst = [...samples].sort((a, b) => b.norm - a.norm)
    const isSafe = (count: number): boolean => isSafeAt(stiffestFirst, probeFor(count))
    // A run that is unstable only once its steps are refined has no limit either.
    if (instability && isSafe(steps)) return 'none'
    const fewest = searchLimit(isSafe, steps, mostSteps)
    if (fewest === undefined) return 'none'
    return fewest === 1 ? 'any' : { steps: fewest, step: span / fewest }
  }
  const lipschitz = Math.max(0, ...all.map(({ norm }) => norm))
  const printed = scheme.printedCondition?.(problem, lipschitz)
  return {
    step,
    lipschitz,
    instantGain,
    isApproximate: finder.isApproximate,
    isCutShort,
    instability,
    limit,
    printed,
  }
}
