import { shortNumber } from '../../format'
import type { RunSettings } from '../../settings'
import type { Check } from './findings'

export type Formula = Check['formulas'][number]
export type Action = NonNullable<Check['action']>
/** A check before it is named. */
export type Verdict = Omit<Check, 'id' | 'title'>

export const plain = (value: number): string => shortNumber(value, 4)

export function tex(value: number, digits = 4): string {
  if (Number.isNaN(value)) return String.raw`\text{undefined}`
  return shortNumber(value, digits)
    .replace('Infinity', String.raw`\infty`)
    .replace(/e(-?\d+)$/, String.raw` \times 10^{$1}`)
}

/** A sufficient condition `left` < 1. Where it is missed, nothing follows. */
export const belowOne = (label: string, left: string, value: number): Formula => ({
  label,
  latex: `${left} = ${tex(value)} ${value < 1 ? '<' : '\\ge'} 1`,
  status: value < 1 ? 'holds' : 'unknown',
})

export const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ')

// An action is laid over the present settings, so it clears those that would clash with it.
export const withSteps = (steps: number): RunSettings => ({ steps, dt: undefined })

export const USE_REPAIRED: Action = { label: 'Use the repaired variant', settings: { variant: 'repaired' } }

/** `auto` takes no noise. */
export function useDefault(isNoisy: boolean): Action {
  const method = isNoisy ? 'trapezoid' : 'auto'
  const cleared = isNoisy ? {} : { steps: undefined, dt: undefined, cells: undefined }
  return { label: `Use ${method}`, settings: { method, variant: undefined, options: undefined, ...cleared } }
}
