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

const formatError = (error: number): string =>
  error >= 1 && error < 99 ? error.toPrecision(2) : error.toExponential(1).replace('-', '−')

/** How many digits are right, or why that is unknown. A random result has no digits to count. */
export function verdictOn({ error, failure, noise }: Solution): Verdict {
  if (failure) return { tone: 'danger', text: `Stopped at t = ${Number(failure.time.toPrecision(6))}` }
  if (noise) {
    const text = noise.paths > 1 ? `Mean of ${counted(noise.paths, 'random path')}` : 'One random path'
    return error.estimate === undefined
      ? { tone: 'warning', text: `${text}, with no error estimate` }
      : { tone: 'muted', text }
  }
  if (error.digits === undefined)
    return { tone: 'warning', text: 'Digits unknown: this run has no error estimate' }
  const digits = Math.floor(error.digits)
  if (digits < 1) return { tone: 'danger', text: 'No digit can be trusted' }
  return {
    tone: digits < DIGITS_TO_TRUST ? 'warning' : 'success',
    text: `About ${counted(digits, 'correct digit')}`,
  }
}

export interface Fact {
  text: string
  explanation?: string
}

function distanceOf({ error: { estimate, basis }, noise }: Solution): Fact[] {
  if (estimate === undefined || !basis || basis === 'self') return []
  const size = formatError(estimate)
  const measured = 'The largest distance from the adaptive solver’s solution'
  if (basis === 'auto') return [{ text: `${size} from the true solution`, explanation: `${measured}.` }]
  const isEnsemble = (noise?.paths ?? 1) > 1
  return [
    {
      text: `error ${size} ${isEnsemble ? 'from steps and sampling' : 'with the noise off'}`,
      explanation: `${measured} when both run with the noise off${isEnsemble ? ', plus the standard error of the mean' : ''}. The error in stepping the noise itself is not covered.`,
    },
  ]
}

function gridOf({ stats: { cells } }: Solution): Fact[] {
  if (!cells?.length) return []
  const explanation = 'The intervals between the method’s own nodes, in each direction of space.'
  return [{ text: `${cells.join(' × ')} cells`, explanation }]
}

/** What the status line says of a run after its verdict. */
export function factsOf(solution: Solution): Fact[] {
  const { error, stats } = solution
  return [
    ...distanceOf(solution),
    ...(error.max === undefined
      ? []
      : [{ text: `error ${formatError(error.max)} against the exact solution` }]),
    ...gridOf(solution),
    { text: counted(stats.steps, 'step') },
    { text: formatDuration(stats.seconds) },
  ]
}
