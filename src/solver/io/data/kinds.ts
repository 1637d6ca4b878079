import { stampOf } from './date-spelling'
import { isMissing, isNumber } from './numbers'

export type Kind = 'date' | 'number' | 'text'

/** Undefined for a missing value. */
export function kindOf(text = ''): Kind | undefined {
  if (isMissing(text)) return undefined
  if (!isNumber(text)) return stampOf(text) ? 'date' : 'text'
  return /^\d{8}$/.test(text) && Number.isFinite(stampOf(text)?.day) ? 'date' : 'number'
}

export function isFigure(text: string | undefined): boolean {
  const kind = kindOf(text)
  return kind === 'date' || kind === 'number'
}

/** What most cells of a column are; undefined if all are missing. */
export function kindOfColumn(rows: { cells: string[] }[], column: number): Kind | undefined {
  const counts = { date: 0, number: 0, text: 0 }
  for (const { cells } of rows) {
    const kind = kindOf(cells[column])
    if (kind) counts[kind]++
  }
  if (counts.text > counts.date + counts.number) return 'text'
  return counts.date > counts.number ? 'date' : counts.number > 0 ? 'number' : undefined
}
