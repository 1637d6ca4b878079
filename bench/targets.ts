import type { Table } from './tables'

/** What is measured, and the ratio or time that it should reach. */
export const TARGETS = {
  fhbvm: ['`auto`, error at most 1e-12, against FHBVM', '20× less CPU'],
  pycaputo: ['`auto` against pycaputo at 4096 steps, with a 1000× smaller error', '200× less CPU'],
  firstSolve: ['`auto`, the first solve in a fresh process', 'reported beside the warm time'],
  peceDirect: ['`pece`, 10⁵ steps, against direct sums', '100× faster'],
  pecePeer: ['`pece`, 10⁵ steps, against `fde_pi12_pc`', '100× faster'],
  stepsTime: ['every fixed-step method, 10× the steps: time', 'at most 13×'],
  stepsMemory: ['the same: growth of peak memory', 'at most 4× that of the output'],
  midpoint: ['`successive-midpoint`, k = 6, 20,000 steps, against its formulas', '20× faster'],
  plate: ['`cf-implicit`, 100×100 cells, 1000 steps, against SciPy', 'no slower'],
  sparse: ['`auto`, 1000 sparse equations against 100', 'at most 15× the time'],
  sweep: ['a 200-point sweep, two cores against one', '1.7× faster'],
  slider: ['slider to repainted chart, three equations', 'median within 50 ms'],
  longRun: ['zooming and panning a million-point run', 'no task over 100 ms'],
} as const

export interface Outcome {
  measured: string
  /** Absent where the figure is only reported. */
  isMet?: boolean
}

export type Outcomes = Partial<Record<keyof typeof TARGETS, Outcome>>

function verdictOn(outcome?: Outcome): string {
  if (!outcome) return 'not run'
  return outcome.isMet === undefined ? 'reported' : outcome.isMet ? 'met' : 'missed'
}

export function summaryOf(outcomes: Outcomes): Table {
  return {
    title: 'Results',
    head: ['work', 'target', 'measured', 'verdict'],
    rows: Object.entries(TARGETS).map(([id, wording]) => {
      const outcome = outcomes[id as keyof Outcomes]
      return [...wording, outcome?.measured ?? '–', verdictOn(outcome)]
    }),
  }
}
