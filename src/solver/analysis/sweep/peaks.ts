import { MAX_MAXIMA } from './results'

/** One series at rising times. `at` gives it between them; without it, it runs straight from each to the next. */
export interface Signal {
  times: Float64Array
  values: Float64Array
  at?: (t: number) => number
}

const GOLDEN = (Math.sqrt(5) - 1) / 2
/** These narrow a bracket to 1e-6 of itself, and so a smooth peak's value to 1e-12 of its fall there. */
const SECTIONS = 29
const PROBE = 1e-6
/** Maxima that are closer than this share of the series' range count as one. */
const SAME_MAXIMUM = 1e-4

/** The top of the peak around sample k, by golden section. */
function summit({ times, values, at }: Signal, k: number): number {
  if (!at) return values[k]
  let [a, b] = [times[Math.max(k - 1, 0)], times[Math.min(k + 1, times.length - 1)]]
  const isEnd = k === 0 || k === times.length - 1
  if (isEnd && at(times[k] + PROBE * (a + b - 2 * times[k])) <= values[k]) return values[k]
  let [left, right] = [at(b - GOLDEN * (b - a)), at(a + GOLDEN * (b - a))]
  for (let section = 0; section < SECTIONS; section++) {
    if (left > right) {
      b = a + GOLDEN * (b - a)
      right = left
      left = at(b - GOLDEN * (b - a))
    } else {
      a = b - GOLDEN * (b - a)
      left = right
      right = at(a + GOLDEN * (b - a))
    }
  }
  return Math.max(values[k], left, right)
}

export function highest(signal: Signal): number {
  const { values, times } = signal
  let best = values.reduce((most, value) => Math.max(most, value))
  if (!signal.at) return best
  const last = values.length - 1
  for (let k = 0; k <= last; k++) {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, last)]
    if (values[k] < values[before] || values[k] < values[after]) continue
    // A concave peak stays below the chords that lead up to it; the factor allows for one that is not quite so.
    const slope = (j: number): number => (values[k] - values[j]) / Math.abs(times[k] - times[j])
    const reach = 2 * Math.max(slope(before), slope(after)) * (times[after] - times[before])
    if (k === 0 || k === last || values[k] + reach > best + 1e-14 * Math.abs(best))
      best = Math.max(best, summit(signal, k))
  }
  return best
}

export function lowest({ times, values, at }: Signal): number {
  return 0 - highest({ times, values: values.map((value) => -value), at: at && ((t) => -at(t)) })
}

/** The samples that stand more than `ripple` above the troughs on both sides. */
function crests(values: Float64Array, ripple: number): number[] {
  const found: number[] = []
  let [turn, sign] = [0, -1]
  for (let k = 1; k < values.length; k++) {
    const advance = sign * (values[k] - values[turn])
    if (advance > 0) turn = k
    else if (advance < -ripple) {
      if (sign > 0) found.push(turn)
      sign = -sign
      turn = k
    }
  }
  return found
}

/** The latest distinct local maxima, rising. `ripple` is the height that the solver's own error may reach. */
export function localMaxima(signal: Signal, ripple: number): number[] {
  const { values } = signal
  const sampled = { ...signal, at: undefined }
  const same = Math.max(ripple, SAME_MAXIMUM * (highest(sampled) - lowest(sampled)))
  const distinct: number[] = []
  for (const k of crests(values, ripple).reverse()) {
    const top = summit(signal, k)
    if (distinct.every((other) => Math.abs(other - top) > same)) distinct.push(top)
    if (distinct.length === MAX_MAXIMA) break
  }
  return distinct.sort((a, b) => a - b)
}
