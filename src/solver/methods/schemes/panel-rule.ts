import { Memory } from '../../memory/memory'
import { samples } from '../../memory/shapes'
import type { Kernel } from '../../model/kernel'
import type { Problem } from '../../model/problem'
import type { March } from '../fixed/march'

/** A rule for d I^q f from samples of f inside each step. Sample m of component i is number m · size + i. */
export interface PanelRule {
  /** Where each sample lies in its step, from 0 to 1. */
  shares: Float64Array
  /** The weights of the coming step's samples, times d. */
  weights: Float64Array
  /** What the earlier steps add to I^q f, without d, at the end of the coming one. */
  past: Float64Array
  push(values: Float64Array): void
}

/** out_i += Σ_m weight_(m,i) · value_(m,i) */
export function addWeighted(weights: Float64Array, values: Float64Array, out: Float64Array): void {
  const size = out.length
  for (let i = 0; i < size; i++) {
    let sum = 0
    for (let at = i; at < weights.length; at += size) sum += weights[at] * values[at]
    out[i] += sum
  }
}

/** For q = 1, where a step's weights never change. `parts` sum to 1. */
export function plainRule(
  kernels: readonly Kernel[],
  h: number,
  shares: readonly number[],
  parts: readonly number[],
): PanelRule {
  const weights = Float64Array.from(parts.flatMap((part) => kernels.map(({ d }) => d * h * part)))
  const widths = weights.map((_, at) => h * parts[Math.floor(at / kernels.length)])
  const past = new Float64Array(kernels.length)
  return {
    shares: Float64Array.from(shares),
    weights,
    past,
    push: (values) => addWeighted(widths, values, past),
  }
}

/** Up to this k every part of a step is sampled. */
const FINEST_LEVEL = 12

/** The coefficients of z^power modulo Π (z − root), which has the same value at every root. */
function reducedPower(power: number, roots: readonly number[]): number[] {
  let product = [1]
  for (const root of roots) product = [0, ...product].map((value, j) => value - root * (product[j] ?? 0))
  let rest: number[] = roots.map((_, j) => (j === 0 ? 1 : 0))
  for (let n = 0; n < power; n++) {
    const raised = [0, ...rest]
    rest = rest.map((_, j) => raised[j] - raised[roots.length] * product[j])
  }
  return rest
}

/**
 * The levels whose sums make up that of level k, and the factor of each for an order q. Beyond the finest level
 * the sum is extrapolated, as its limit plus a multiple of K^−p for each power p in its error. That is 2 for a
 * plain mean; the singularity of the kernel adds 1 + q and 2 + q.
 */
function levelsFor(k: number, hasMemory: boolean): { counts: number[]; factors: (q: number) => number[] } {
  if (k <= FINEST_LEVEL) return { counts: [2 ** (k - 1)], factors: () => [1] }
  const roots = (q: number): number[] => (hasMemory ? [0, 2, 1 + q, 2 + q] : [0, 2]).map((p) => 2 ** -p)
  const first = FINEST_LEVEL + 1 - roots(1).length
  return {
    counts: roots(1).map((_, j) => 2 ** (first + j - 1)),
    factors: (q) => reducedPower(k - first, roots(q)),
  }
}

const midpoints = (count: number): number[] => Array.from({ length: count }, (_, m) => (m + 0.5) / count)

/** f is constant on each of the 2^(k−1) equal parts of a step, at its value in the middle. */
export function midpointRule({ kernels, size }: Problem, { h, steps }: March, k: number): PanelRule {
  const hasMemory = kernels.some(({ q }) => q !== 1)
  const { counts, factors } = levelsFor(k, hasMemory)
  const shares = counts.flatMap(midpoints)
  if (!hasMemory) {
    const parts = factors(1).flatMap((factor, j) => new Array<number>(counts[j]).fill(factor / counts[j]))
    return plainRule(kernels, h, shares, parts)
  }

  const orders = kernels.map(({ q }) => q)
  const weights = new Float64Array(shares.length * size)
  let offset = 0
  const levels = counts.map((count, j) => {
    const memory = new Memory(orders, { steps, h }, samples(count))
    const scales = Float64Array.from(kernels, ({ q }) => factors(q)[j])
    const first = offset
    for (let at = 0; at < count * size; at++)
      weights[offset++] = kernels[at % size].d * scales[at % size] * memory.newest[at]
    return { memory, scales, first, terms: new Float64Array(count * size) }
  })
  const past = new Float64Array(size)
  function push(values: Float64Array): void {
    for (let j = 0; j < levels.length; j++) {
      const { memory, scales, first, terms } = levels[j]
      if (levels.length > 1) for (let at = 0; at < terms.length; at++) terms[at] = values[first + at]
      memory.push(levels.length > 1 ? terms : values)
      for (let i = 0; i < size; i++) past[i] = (j > 0 ? past[i] : 0) + scales[i] * memory.past[i]
    }
  }
  return { shares: Float64Array.from(shares), weights, past, push }
}

/** Evaluates f at a rule's samples, with the state on a straight line. */
export class LineSampler {
  readonly values: Float64Array
  private readonly state: Float64Array
  private readonly rate: Float64Array

  constructor(
    private readonly problem: Problem,
    private readonly shares: Float64Array,
    private readonly h: number,
  ) {
    this.values = new Float64Array(shares.length * problem.size)
    this.state = new Float64Array(problem.size)
    this.rate = new Float64Array(problem.size)
  }

  /** On the line that leaves `from` at time t, and rises by `rise` over the step. */
  sample(t: number, from: Float64Array, rise: Float64Array): Float64Array {
    const { shares, h, state, rate, values } = this
    const { rhs, size } = this.problem
    for (let m = 0, at = 0; m < shares.length; m++) {
      const share = shares[m]
      for (let i = 0; i < size; i++) state[i] = from[i] + share * rise[i]
      rhs(t + share * h, state, rate)
      for (let i = 0; i < size; i++) values[at++] = rate[i]
    }
    return values
  }
}
