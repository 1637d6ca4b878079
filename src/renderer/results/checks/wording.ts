import { formatNumber, symbolOf } from '../../charts/format'

const MOST_UNKNOWNS = 24

/** Such as "S = 0.4, I = 0". A line breaks only between two unknowns. */
export function stateText(state: Record<string, number>, digits = 6, prefix = ''): string {
  const entries = Object.entries(state)
  const shown = entries
    .slice(0, MOST_UNKNOWNS)
    .map(([name, value]) => `${prefix}${symbolOf(name)}\u00a0=\u00a0${formatNumber(value, digits)}`)
  return (
    shown.join(', ') + (entries.length > shown.length ? ` and ${entries.length - shown.length} more` : '')
  )
}
