import { join } from 'node:path'
import { outputOf, succeeds } from '../processes'

export const PLATE_MODEL = `operator cf
param alpha = 0.3
let decay = alpha/(1 - alpha)
let g = (2/alpha) (t - (1 - exp(-decay t))/decay) + 2 pi^2 (t^2 + 1)
D^alpha u = u_xx + u_yy + g sin(pi x) sin(pi y)
u(x, y, 0) = sin(pi x) sin(pi y)
u(boundary) = 0
x in [0, 1]
y in [0, 1]
t in [0, 1]`

/** SuperLU's default, and the one meant for a symmetric pattern. */
export const ORDERINGS = ['COLAMD', 'MMD_AT_PLUS_A']

const PYTHON = process.env.PYTHON || 'python3'

export const hasScipy = (): boolean => succeeds(PYTHON, '-c', 'import scipy')

export interface ScipyRun {
  version: string
  seconds: number
  final: number[]
}

export function scipyPlate(cells: number, steps: number, ordering: string): ScipyRun {
  const args = [join('bench', 'baselines', 'plate.py'), String(cells), String(steps), ordering]
  // Idle BLAS threads spin, which would count against SciPy's CPU time.
  return JSON.parse(outputOf(PYTHON, args, undefined, { ...process.env, OPENBLAS_NUM_THREADS: '1' }))
}
