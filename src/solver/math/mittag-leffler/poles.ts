import { type Wide, wideExp, wideLog, wideProduct, wideQuotient, wideSinPi, wideSum } from '../double-double'
import { cosPi, sinPi } from '../gamma'

/** A root s of s^a = z in the upper half plane, with the residue there of e^s s^(a−b) / (s^a − z). */
export interface Pole {
  radius: number
  /** arg s, in units of π. */
  turn: number
  /** The residue's size, doubled if the pole has a mirror image below the axis. */
  size: number
  phase: number
}

/** Past this radius the rounding of s, which e^s magnifies by |s|, would show. */
const WIDE_FROM = 40
const WIDE_UNTIL = 1e290
/** Past this, even two doubles cannot place an oscillation within its period. */
const PHASE_LOST_FROM = 1e18

/** Re s and Im s, for s = |z|^(1/a) exp(iπ multiple/a). */
function widePosition(a: number, z: number, multiple: number): [Wide, Wide] {
  const radius = wideExp(wideQuotient(wideLog(Math.abs(z)), a))
  if (multiple === 0) return [radius, [0, 0]]
  const turn = wideQuotient([multiple, 0], a)
  const opposite: Wide = [-turn[0], -turn[1]]
  const cosine = wideSinPi(wideSum([0.5, 0], opposite))
  const sine = wideSinPi(turn[0] > 0.5 ? wideSum([1, 0], opposite) : turn)
  return [wideProduct(radius, cosine), wideProduct(radius, sine)]
}

/** |z|^(1/a), mended for the rounding of 1/a. */
export function poleRadius(a: number, z: number): number {
  const [high, low] = wideQuotient([1, 0], a)
  return Math.abs(z) ** high * Math.exp(low * Math.log(Math.abs(z)))
}

/** The residue is s^(1−b) e^s / a. */
function poleAt(a: number, b: number, z: number, multiple: number): Pole {
  const radius = poleRadius(a, z)
  const turn = multiple / a
  if (radius === Infinity) return { radius, turn, size: turn < 0.5 ? Infinity : 0, phase: 0 }
  let real: Wide = [radius * cosPi(turn), 0]
  let imaginary: Wide = [radius * sinPi(turn), 0]
  const logSize = real[0] + (1 - b) * Math.log(radius)
  if (radius > WIDE_FROM && Math.abs(z) < WIDE_UNTIL && Math.abs(logSize) < 750) {
    ;[real, imaginary] = widePosition(a, z, multiple)
  }
  // Halves keep the factors in range wherever their product is.
  const half = Math.exp(real[0] / 2) * radius ** (0.5 - b / 2)
  const weight = (multiple === 0 ? 1 : 2) / a
  const size =
    half > 0 && half < Infinity ? half * weight * Math.exp(real[1]) * half : weight * Math.exp(logSize)
  if (imaginary[0] > PHASE_LOST_FROM && size > 0 && size < Infinity) return { radius, turn, size, phase: NaN }
  const reduced = Math.atan2(Math.sin(imaginary[0]), Math.cos(imaginary[0]))
  return { radius, turn, size, phase: reduced + imaginary[1] + Math.PI * (((1 - b) * turn) % 2) }
}

/** The poles with 0 ≤ arg s < π, the one farthest to the right first. */
export function poles(a: number, b: number, z: number): Pole[] {
  const found: Pole[] = []
  for (let multiple = z > 0 ? 0 : 1; multiple < a; multiple += 2) {
    const pole = poleAt(a, b, z, multiple)
    found.push(pole)
    if (pole.size === Infinity || pole.size === 0) break
  }
  return found
}
