export const NORMS = ['max', 'final', 'l2'] as const
export type Norm = (typeof NORMS)[number]
export type Norms = Record<Norm, number>

export const NORM_NAMES: Record<Norm, string> = { max: 'max error', final: 'final error', l2: 'L2 error' }

/** Unknowns at ascending times. */
export interface Samples {
  t: Float64Array
  values: Float64Array[]
}

export interface Gaps extends Norms {
  /** The largest size of a true value, which sets the level of rounding. */
  scale: number
}

/**
 * How far a run lies from the truth, whose times must include the run's. The first time is left out: there every
 * run reports the initial value, even if the solution jumps. L2 is the root of Σ (t_n − t_(n−1)) |e_n|².
 */
export function gapsBetween(run: Samples, truth: Samples): Gaps {
  const gaps: Gaps = { max: 0, final: 0, l2: 0, scale: 0 }
  for (let n = 1, at = 0; n < run.t.length; n++) {
    while (truth.t[at] < run.t[n]) at++
    const weight = Math.sqrt(run.t[n] - run.t[n - 1])
    gaps.final = 0
    for (let i = 0; i < run.values.length; i++) {
      const gap = Math.abs(run.values[i][n] - truth.values[i][at])
      gaps.final = Math.max(gaps.final, gap)
      // The squares of a diverging run would overflow.
      gaps.l2 = Math.hypot(gaps.l2, weight * gap)
      gaps.scale = Math.max(gaps.scale, Math.abs(truth.values[i][at]))
    }
    gaps.max = Math.max(gaps.max, gaps.final)
  }
  return gaps
}
