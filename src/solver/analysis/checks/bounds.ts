import { eigenvalues, rowSumNorm, type SparseMatrix } from '../../math/eigenvalues'
import { Complex } from '../../math/complex'
import { maxNorm } from '../../math/vector'
import type { Leg } from '../../methods/course'
import { jumpAtStart } from '../../methods/jump'
import type { Problem } from '../../model/problem'
import { openingTime } from './compatibility'
import { timesAlong } from './survey'

/** The solution at one time. */
export interface Point {
  time: number
  state: Float64Array
  /** ‖∂f/∂y‖∞ */
  slope: number
  /** ‖f‖∞ / (1 + ‖y‖∞) */
  growth: number
  jacobian: SparseMatrix
}

const MOST_TIMES = 128
const FEWEST_TIMES = 8
/** About how many numbers the points may hold, and how many operations their spectra may take. */
const SAMPLED_VALUES = 400_000
const SPECTRAL_WORK = 3e6

/** Points of the solution, from just after its jump. Empty if there is no solution to follow. */
export function pointsAlong({ problem, trajectory }: Leg): Point[] {
  const { size, start, jacobian } = problem
  const { pattern } = jacobian
  const first = openingTime(problem)
  const opening = jumpAtStart(problem, first) ?? (trajectory.failure ? undefined : problem.initial)
  if (!opening) return []
  const affordable = Math.floor(SAMPLED_VALUES / (2 * (size + pattern.columns.length)))
  const later = timesAlong(trajectory.nodes, Math.max(FEWEST_TIMES, Math.min(MOST_TIMES, affordable)))
  const rate = new Float64Array(size)
  return [first, ...later.filter((t) => t > start)].map((time, k) => {
    const state = opening.slice()
    if (k > 0) trajectory.stateAt(time, state)
    const matrix = { pattern, values: new Float64Array(pattern.columns.length) }
    jacobian.evaluate(time, state, matrix.values)
    problem.rhs(time, state, rate)
    const growth = rate.every(Number.isFinite) ? maxNorm(rate) / (1 + maxNorm(state)) : Infinity
    return { time, state, slope: rowSumNorm(matrix), growth, jacobian: matrix }
  })
}

export interface Regularity {
  /** The value of det(I − CJ) that is nearest to 0. */
  determinant: number
  /** The least distance of an eigenvalue of CJ from 1. */
  gap: number
  changesSign: boolean
}

/** How near I − CJ comes to being singular. Undefined for a system too large for its spectra. */
export function regularityOf(
  { kernels, size, jacobian }: Problem,
  points: readonly Point[],
): Regularity | undefined {
  const affordable = Math.floor(SPECTRAL_WORK / size ** 3)
  if (affordable < (jacobian.isConstant ? 1 : 3)) return undefined
  const stride = Math.ceil(points.length / affordable)
  const chosen = jacobian.isConstant
    ? points.slice(0, 1)
    : points.filter((_, k) => k % stride === 0 || k === points.length - 1)
  const found = chosen.map(({ jacobian: { pattern, values } }) => {
    const scaled = values.slice()
    kernels.forEach(({ c }, i) => {
      for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) scaled[p] *= c
    })
    const factors = eigenvalues({ pattern, values: scaled }).map((value) => value.scaled(-1).shifted(1))
    return {
      determinant: factors.reduce((product, factor) => product.times(factor), new Complex(1)).re,
      gap: Math.min(...factors.map(({ modulus }) => modulus)),
    }
  })
  const determinants = found.map(({ determinant }) => determinant)
  return {
    determinant: determinants.reduce((least, next) => (Math.abs(next) < Math.abs(least) ? next : least)),
    gap: Math.min(...found.map(({ gap }) => gap)),
    changesSign: determinants.some((value) => value > 0) && determinants.some((value) => value < 0),
  }
}
