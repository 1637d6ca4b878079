import { reciprocalGamma } from './gamma'
import { Contour, shiftedExponential } from './mittag-leffler/contour'
import { poleRadius, poles } from './mittag-leffler/poles'
import { GammaSeries, type Sum } from './mittag-leffler/series'

/** What depends on a and b alone. */
interface Tables {
  a: number
  b: number
  taylor: GammaSeries
  asymptotic: GammaSeries
  contour?: Contour
}

const CACHED_PAIRS = 32
/** A sum is taken at once if its terms' sizes add up to no more than this many times its value. */
const MILD_CANCELLATION = 16
/** The asymptotic series can reach an error of about exp(−|z|^(1/a)). */
const ASYMPTOTIC_RADIUS = 40

const cache: Tables[] = []

function tablesFor(a: number, b: number): Tables {
  for (const tables of cache) if (tables.a === a && tables.b === b) return tables
  const tables = { a, b, taylor: new GammaSeries(a, b), asymptotic: new GammaSeries(-a, b) }
  if (cache.unshift(tables) > CACHED_PAIRS) cache.pop()
  return tables
}

function isSound(sum: Sum): boolean {
  return sum.size <= MILD_CANCELLATION * Math.abs(sum.value)
}

function taylorIsPromising(a: number, b: number, z: number, radius: number): boolean {
  // Small orders need thousands of terms near |z| = 1, where the contour needs under a hundred.
  if (a < 0.1 && Math.abs(z) > 0.7 && (z < 0 || radius < 2)) return false
  if (z > 0) return radius < Math.max(ASYMPTOTIC_RADIUS, b + 2 * a)
  return radius < Math.max(2, b) + (a > 1 ? a * a : 0)
}

function atInfinity(a: number, b: number, z: number): number {
  if (z > 0) return Infinity
  return a < 2 || (a === 2 && b > 1) ? 0 : NaN
}

/**
 * E_{a,b}(z) = Σ z^k / Γ(ak + b), for a > 0, and for a = 0 with |z| < 1. Other input gives NaN.
 * docs/mittag-leffler.md describes the method.
 */
export function mittagLeffler(a: number, b: number, z: number): number {
  if (!(a >= 0 && a < Infinity) || !Number.isFinite(b) || Number.isNaN(z)) return NaN
  if (a === 0) return Math.abs(z) < 1 ? reciprocalGamma(b) / (1 - z) : NaN
  if (z === 0) return reciprocalGamma(b)
  if (!Number.isFinite(z)) return atInfinity(a, b, z)
  if (a === 1 && b <= 1 && Number.isInteger(b)) return b === 1 ? Math.exp(z) : shiftedExponential(b, z)
  // Here the largest term, 1/Γ(b) or its neighbour, is itself out of range.
  if (b < -170) return NaN

  const tables = tablesFor(a, b)
  const radius = poleRadius(a, z)
  const taylor = taylorIsPromising(a, b, z, radius) ? tables.taylor.ascending(z) : undefined
  if (taylor && (isSound(taylor) || a > ASYMPTOTIC_RADIUS)) return taylor.value

  const found = poles(a, b, z)
  if (radius > Math.max(ASYMPTOTIC_RADIUS, b)) {
    const residues = { value: 0, size: 0 }
    for (const { size, phase } of found) {
      residues.value += size * Math.cos(phase)
      residues.size += size
    }
    if (residues.size === Infinity) return residues.value
    const asymptotic = tables.asymptotic.descending(z, radius, residues)
    if (asymptotic && (isSound(asymptotic) || radius > 4 * Math.max(ASYMPTOTIC_RADIUS, Math.abs(b))))
      return asymptotic.value
  }

  tables.contour ??= new Contour(a, b)
  const integral = tables.contour.integrate(z, found)
  return taylor && taylor.size < integral.size ? taylor.value : integral.value
}

/** The derivative of E_{a,b}(z) with respect to z. */
export function mittagLefflerSlope(a: number, b: number, z: number): number {
  if (a === 0) return mittagLeffler(a, b, z) / (1 - z)
  if (a > 0 && z === 0) return reciprocalGamma(a + b)
  if (a === 1 && b === 1) return Math.exp(z)
  // E_{a,b} = 1/Γ(b) + z E_{a,a+b} gives a second form, so that the leading terms cancel at no size of z.
  const large = poleRadius(a, z) > Math.max(1, a + Math.abs(b))
  if (large && a === b && z < 0) return (mittagLefflerSlope(a, 0, z) - mittagLeffler(a, b, z)) / z
  const shifted = large ? b : a + b
  const lower = mittagLeffler(a, shifted - 1, z)
  if (Math.abs(lower) === Infinity) return lower * Math.sign(z)
  const correction = b === 1 ? 0 : (b - 1) * mittagLeffler(a, shifted, z)
  return (lower - correction) / (large ? a * z : a)
}
