import type { Solution } from '../../solver/solution'

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export function formatDuration(seconds: number): string {
  if (seconds < 0.001) return 'under 1 ms'
  return seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`
}

export interface Verdict {
  tone: 'success' | 'warning' | 'danger' | 'muted'
  text: string
}

/** Fewer digits than this can show in a chart. */
const DIGITS_TO_TRUST = 3

/** How many digits are right, or why that is unknown. */
export function verdictOn({ error, failure }: Solution): Verdict {
  if (failure) return { tone: 'danger', text: `Stopped at t = ${Number(failure.time.toPrecision(6))}` }
  if (error.digits === undefined)
    return { tone: 'warning', text: 'Digits unknown: this run has no error estimate' }
  const digits = Math.floor(error.digits)
  if (digits < 1) return { tone: 'danger', text: 'No digit can be trusted' }
  return {
    tone: digits < DIGITS_TO_TRUST ? 'warning' : 'success',
    text: `About ${counted(digits, 'correct digit')}`,
  }
}
