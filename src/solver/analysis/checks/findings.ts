import type { RunSettings } from '../../settings'

export type Status = 'holds' | 'fails' | 'unknown'

/** One condition, evaluated for a model. All findings are plain data. */
export interface Check {
  /** Stable, such as `compatibility`. A piecewise model repeats an id for each phase. */
  id: string
  title: string
  status: Status
  /** The verdict with its numbers, in plain text. It says so where a bound is sampled or only sufficient. */
  message: string
  /** In LaTeX, with the numbers filled in. Those that belong side by side are told apart by their labels. */
  formulas: { label?: string; latex: string; status?: Status }[]
  /** What to do about it. */
  advice?: string
  /** Settings that mend it in one click. */
  action?: { label: string; settings: RunSettings }
  /** The figures behind the verdict, by name. */
  numbers?: Record<string, number>
}

export interface Eigenvalue {
  re: number
  im: number
}

export interface Equilibrium {
  /** An unknown that no right-hand side reads may keep growing, and is then left out. */
  state: Record<string, number>
  /** Of ∂f/∂y. */
  eigenvalues: Eigenvalue[]
  /** True only if `verdict` is `stable`. */
  stable: boolean
  /** `undecided` where the linear test cannot tell, as on the edge of the stable region. */
  verdict: 'stable' | 'unstable' | 'undecided'
  /** The common order at which stability is lost or gained. */
  criticalOrder?: number
  /** Set if it stands for a whole line (1) or surface of equilibria, which runs along these directions here. */
  family?: { dimension: number; directions: Record<string, number>[] }
  /** Such as "disease-free". */
  label?: string
  message: string
  formulas: Check['formulas']
  /** The stable λ are those with |arg μ| > qπ/2, μ = dλ/(1 − cλ). Absent for unequal orders. */
  region?: { c: number; d: number; q: number }
  /** For unequal orders: the roots of the characteristic function in the right half-plane. */
  unstableRoots?: number
}

export interface Reproduction {
  r0: number
  /** The state at which R0 is taken. */
  diseaseFree: Record<string, number>
  /** (p / R0) ∂R0/∂p, for each parameter p. */
  sensitivities: Record<string, number>
}

export interface Findings extends Partial<Reproduction> {
  checks: Check[]
  equilibria: Equilibrium[]
  /** What was searched, and what was left out and why. */
  notes: string[]
}
