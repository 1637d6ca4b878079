import { type NoiseWeights, noiseWeights } from '../../memory/noise-weights'
import type { Problem } from '../../model/problem'
import type { Variant } from '../../settings'
import type { March } from './march'

/** The noise's share of each state, Σ v(n − k) g_k ΔW_k. */
export interface NoiseTerm {
  /** Call once for each n = 0, 1, … with t_n and y_n. Adds the share of y_(n+1) to `out`. */
  addNext(t: number, y: Float64Array, out: Float64Array): void
}

const CACHED_WEIGHTS = 200
const cache = new Map<string, NoiseWeights>()

/** An ensemble asks for the same weights once for each path. */
function weightsFor(q: number, steps: number, variant: Variant): NoiseWeights {
  if (cache.size > CACHED_WEIGHTS) cache.clear()
  const key = `${q} ${steps} ${variant}`
  const weights =
    cache.get(key) ?? noiseWeights(q, steps, variant === 'published' ? 'mean' : 'root-mean-square')
  cache.set(key, weights)
  return weights
}

/** A function that takes each increment in turn, and returns the weighted sum of all so far. */
function summation({ near, far, loss }: NoiseWeights): (increment: number) => number {
  const recent = new Float64Array(near.length)
  const modes = new Float64Array(far.length)
  return (increment) => {
    const leaving = recent[recent.length - 1]
    let sum = near[0] * increment
    for (let m = recent.length - 1; m > 0; m--) sum += near[m] * (recent[m] = recent[m - 1])
    recent[0] = increment
    for (let k = 0; k < modes.length; k++) sum += far[k] * (modes[k] += leaving - loss[k] * modes[k])
    return sum
  }
}

function runningTotal(): (increment: number) => number {
  let total = 0
  return (increment) => (total += increment)
}

/**
 * As published, v(m) = d h^(q−1) times the kernel's mean over a step, plus c at m = 0. The repair takes the
 * root mean square, and drops the c, whose variance c² g² h is an artefact of the step.
 */
export function noiseTerm(
  { noise, kernels }: Problem,
  { h, steps }: March,
  variant: Variant,
  gaussian: () => number,
): NoiseTerm {
  const sources = noise.components.map((component) => {
    const { c, d, q } = kernels[component]
    const sum = q === 1 ? runningTotal() : summation(weightsFor(q, steps, variant))
    return { component, sum, scale: d * h ** (q - 1), instant: variant === 'published' ? c : 0 }
  })
  const coefficients = new Float64Array(sources.length)
  const deviation = Math.sqrt(h)
  return {
    addNext(t, y, out): void {
      noise.coefficients(t, y, coefficients)
      for (let k = 0; k < sources.length; k++) {
        const { component, sum, scale, instant } = sources[k]
        const increment = coefficients[k] * deviation * gaussian()
        out[component] += scale * sum(increment) + instant * increment
      }
    },
  }
}
