const LOST_DIGITS = /^No digit can be trusted after (t ≈ [^:]+): the solution is so sensitive/
const CHAOTIC = 'The run is chaotic or as sensitive'

/** A run's warning as it suits a point of a sweep, which draws no curve and needs its long span. */
export function sweepWarning(warning: string): string {
  const time = LOST_DIGITS.exec(warning)?.[1]
  return time
    ? `${CHAOTIC}, and keeps no digit after ${time}. Its maxima and extremes are typical ones; its final value means nothing.`
    : warning.replace('a tighter tolerance or a shorter span', 'a tighter tolerance')
}

export const isChaosWarning = (warning: string): boolean => warning.startsWith(CHAOTIC)
