import type { Operator } from './model'

/** The constants of y = y0 + c f + d I^q f. */
export interface Kernel {
  c: number
  d: number
  q: number
}

export const isNonSingular = (operator: Operator): operator is 'cf' | 'abc' =>
  operator === 'cf' || operator === 'abc'

export const powerKernel = (order: number): Kernel => ({ c: 0, d: 1, q: order })

export function nonSingularKernel(operator: 'cf' | 'abc', order: number, normalization: number): Kernel {
  return { c: (1 - order) / normalization, d: order / normalization, q: operator === 'cf' ? 1 : order }
}
