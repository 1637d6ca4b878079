import { InputError } from '../errors'
import { shortNumber } from '../format'
import { partialDerivative } from './differentiate'
import type { Expr } from './expression'
import { generateOfTime } from './generate'

/** ψ and its inverse. A ψ-Caputo equation is a Caputo equation in the reading ψ(t). */
export interface Clock {
  isPlain: boolean
  reading(t: number): number
  time(reading: number): number
}

export const PLAIN_CLOCK: Clock = { isPlain: true, reading: (t) => t, time: (reading) => reading }

const SAMPLES = 512

function requireIncreasing(psi: (t: number) => number, start: number, end: number): void {
  let previous = -Infinity
  for (let i = 0; i <= SAMPLES; i++) {
    const t = i === SAMPLES ? end : start + ((end - start) * i) / SAMPLES
    const value = psi(t)
    if (!(Number.isFinite(value) && value > previous)) {
      const fault = Number.isFinite(value) ? 'does not increase near' : `is ${value} at`
      throw new InputError(
        `the function after "wrt" must be finite and increase over the span, but it ${fault} t = ${shortNumber(t)}`,
      )
    }
    previous = value
  }
}

export function clockFor(psi: Expr | undefined, start: number, end: number): Clock {
  if (!psi || psi.op === 'variable') return PLAIN_CLOCK
  const reading = generateOfTime(psi)
  const slope = generateOfTime(partialDerivative(psi, 't'))
  requireIncreasing(reading, start, end)
  const [first, last] = [reading(start), reading(end)]

  // Successive calls ask for nearby times, so Newton's method starts from the last answer.
  let t = (start + end) / 2
  function time(target: number): number {
    if (target <= first) return start
    if (target >= last) return end
    for (let low = start, high = end; ;) {
      const excess = reading(t) - target
      if (Math.abs(excess) <= 0.5 * Number.EPSILON * Math.abs(target)) return t
      if (excess > 0) high = t
      else low = t
      const newton = t - excess / slope(t)
      const next = newton > low && newton < high ? newton : (low + high) / 2
      if (newton === t) return t
      // Rounding makes ψ a staircase. Always taking the upper side of a stair keeps the inverse monotonic.
      if (next <= low || next >= high) return high
      t = next
    }
  }
  return { isPlain: false, reading, time }
}
