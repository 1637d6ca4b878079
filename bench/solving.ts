import { parseModel } from '../src/solver/model/language/parse'
import type { RunSettings } from '../src/solver/settings'
import type { Solution } from '../src/solver/solution'
import { solve } from '../src/solver/solve'

/** All the way from a model's text, and without the audit unless the settings ask for it. */
export const solveText = (text: string, settings: RunSettings): Solution =>
  solve(parseModel(text), { audit: false, ...settings })

/** The same, where a run that stops early would make its time meaningless. */
export function solveWhole(text: string, settings: RunSettings): Solution {
  const solution = solveText(text, settings)
  if (solution.failure) throw new Error(solution.failure.message)
  return solution
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) throw new Error(`cannot compare ${a.length} values with ${b.length}`)
  let gap = 0
  for (let i = 0; i < a.length; i++) gap = Math.max(gap, Math.abs(a[i] - b[i]))
  return gap
}

const AGREEMENT = 1e-7

/** A ratio counts only between two programs that compute the same numbers. Gives the gap. */
export function requireAgreement(own: ArrayLike<number>, baseline: ArrayLike<number>): number {
  const gap = largestGap(own, baseline)
  if (!(gap <= AGREEMENT)) throw new Error(`the solver and its baseline differ by ${gap}`)
  return gap
}
