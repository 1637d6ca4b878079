import { Complex } from '../../math/complex'
import { eigenvalues } from '../../math/eigenvalues'
import { irregular, moved, type RootFinder } from './newton'
import type { Steady } from './steady'

/** Beyond this many rows, the eigenvalues are too costly to be found three times. */
const MOST_RETRIED = 60

/** An eigenvalue, and how far from it the true one may lie. */
export interface Mode {
  value: Complex
  error: number
}

export interface Linearisation {
  /** ∂f/∂y, row by row. */
  slopes: Float64Array
  /** By descending real part. None if f has no finite slope there. */
  modes: Mode[]
}

function spectrumOf(
  { dynamics: { pattern, size } }: Steady,
  slopes: Float64Array,
  jitter: number,
): Complex[] {
  const values = new Float64Array(pattern.columns.length)
  for (let i = 0; i < size; i++) {
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++)
      values[p] = slopes[i * size + pattern.columns[p]] * (1 + jitter * Math.sin(1 + p * p))
  }
  return eigenvalues({ pattern, values })
}

/** The errors come from moving the root as far as it is uncertain, which also shows kinks and multiple roots. */
export function linearise(steady: Steady, finder: RootFinder, root: Float64Array): Linearisation {
  const { dynamics } = steady
  const slopes = new Float64Array(dynamics.size ** 2)
  if (!dynamics.jacobian(steady.lift(root), slopes)) return { slopes, modes: [] }
  const values = spectrumOf(steady, slopes, 0)
  const blur = finder
    .uncertainty(root)
    .map((error, j) => 4 * error + irregular(j) * (1e-14 * root[j] + 1e-30 * finder.scales[j]))
  const others = (dynamics.size > MOST_RETRIED ? [] : [1, -1]).flatMap((side) => {
    const beside = new Float64Array(slopes.length)
    const isFinite = dynamics.jacobian(steady.lift(moved(root, blur, side)), beside)
    return [spectrumOf(steady, isFinite ? beside : slopes, side * 1e-14)]
  })
  const rounding = (others.length ? 1e-14 : 1e-10) * Math.max(...values.map(({ modulus }) => modulus))
  const modes = values.map((value): Mode => {
    const shifts = others.map((list) => Math.min(...list.map((other) => other.plus(value, -1).modulus)))
    const error = rounding + 2 * Math.max(0, ...shifts)
    const tidy = (part: number): number => (Math.abs(part) <= rounding ? 0 : part)
    return { value: new Complex(tidy(value.re), tidy(value.im)), error }
  })
  const byRealPart = (a: Mode, b: Mode): number =>
    Math.abs(b.value.re - a.value.re) > 10 * rounding ? b.value.re - a.value.re : b.value.im - a.value.im
  return { slopes, modes: modes.sort(byRealPart) }
}
