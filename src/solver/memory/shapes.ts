import { legendre, radauRule } from '../math/legendre'

/**
 * The form of f on one panel: f = Σ_k term_k φ_k(u), where u runs back from 0 at the panel's end to 1 at its
 * start. Measured from the end, every weight is an integral of a positive function, so nothing cancels.
 */
export interface Shape {
  readonly id: string
  readonly terms: number
  /** How many numbers the modes take from a panel: its terms, or else what `reduction` makes of them. */
  readonly inputs: number
  /** A row of `terms` factors for each input. */
  readonly reduction?: Float64Array
  /** ∫ u^(q−1) φ_k(u) du. */
  weight(q: number, k: number): number
  /** Writes ∫ u^l e^(−xu) φ_k(u) du to out[l · inputs + k], for each input k and each l < depth. One more place is spare. */
  moments(x: number, depth: number, out: Float64Array): void
}

/** Writes ∫₀¹ u^j e^(−xu) du for j ≤ last, by the recurrence in whichever direction is stable. */
function powerMoments(x: number, last: number, out: Float64Array): void {
  const decay = Math.exp(-x)
  if (x > last + 1) {
    out[0] = (1 - decay) / x
    for (let j = 1; j <= last; j++) out[j] = (j * out[j - 1] - decay) / x
    return
  }
  let sum = 0
  for (let term = 1 / (last + 1), k = last + 2; term > 1e-17 * sum; term *= x / k++) sum += term
  out[last] = decay * sum
  for (let j = last; j > 0; j--) out[j - 1] = (x * out[j] + decay) / j
}

function polynomial(terms: number): Shape {
  return {
    id: `polynomial ${terms}`,
    terms,
    inputs: terms,
    weight: (q, k) => 1 / (q + k),
    moments(x, depth, out): void {
      powerMoments(x, depth + terms - 2, out)
      // Moment l + k moves up to its place; going downwards overwrites none that is still needed.
      for (let l = depth - 1; l > 0; l--) for (let k = terms - 1; k >= 0; k--) out[l * terms + k] = out[l + k]
    },
  }
}

/** f = term_0. */
export const CONSTANT = polynomial(1)
/** f = term_0 + term_1 u. */
export const LINEAR = polynomial(2)
/** f = term_0 + term_1 u + term_2 u². */
export const QUADRATIC = polynomial(3)

/** f = term_0 (1 − u), which rises from 0 at the panel's start. */
export const RAMP: Shape = {
  id: 'ramp',
  terms: 1,
  inputs: 1,
  weight: (q) => 1 / (q * (q + 1)),
  moments(x, depth, out): void {
    powerMoments(x, depth, out)
    for (let l = 0; l < depth; l++) out[l] -= out[l + 1]
  },
}

/** The panel's whole mass, term_0 × its width, lies at its start. So the kernel is sampled and not integrated. */
export const LUMPED: Shape = {
  id: 'lumped',
  terms: 1,
  inputs: 1,
  weight: () => 1,
  moments: (x, depth, out) => void out.fill(Math.exp(-x), 0, depth),
}

/** Seen from a step away, the kernel on a panel is a polynomial through this many points, to (3 + √8)^−21. */
const POINTS = 21
/** Up to this many samples, feeding each to every mode is less work than reducing them first. */
const FEW_SAMPLES = 32

/** Row j holds the integrals, over each of `count` equal cells, of the Lagrange polynomial of point j. */
function cellIntegrals(count: number, nodes: Float64Array, weights: Float64Array): Float64Array {
  const atNodes = Array.from(nodes, (node) => legendre(2 * node - 1, new Float64Array(POINTS)))
  const integrals = new Float64Array(POINTS * count)
  const rise = new Float64Array(POINTS)
  let left = legendre(-1, new Float64Array(POINTS + 1))
  let right: Float64Array = new Float64Array(POINTS + 1)
  for (let m = 0; m < count; m++, [left, right] = [right, left]) {
    legendre((2 * (m + 1)) / count - 1, right)
    // (2n + 1) P_n has the antiderivative P_(n+1) − P_(n−1).
    rise[0] = 2 / count
    for (let n = 1; n < POINTS; n++) rise[n] = right[n + 1] - left[n + 1] - (right[n - 1] - left[n - 1])
    for (let j = 0; j < POINTS; j++) {
      let sum = 0
      for (let n = 0; n < POINTS; n++) sum += atNodes[j][n] * rise[n]
      integrals[j * count + m] = (weights[j] * sum) / 2
    }
  }
  return integrals
}

function sampleShape(count: number): Shape {
  const { nodes, weights } = radauRule(POINTS)
  const cells = cellIntegrals(count, nodes, weights)
  const isReduced = count > FEW_SAMPLES
  const inputs = isReduced ? POINTS : count
  return {
    id: `samples ${count}`,
    terms: count,
    inputs,
    reduction: isReduced ? cells : undefined,
    weight: (q, m) => (-((1 - m / count) ** q) * Math.expm1(q * Math.log1p(-1 / (count - m)))) / q,
    moments(x, depth, out): void {
      out.fill(0, 0, depth * inputs)
      for (let j = 0; j < POINTS; j++) {
        const u = 1 - nodes[j]
        for (let l = 0, value = Math.exp(-x * u); l < depth; l++, value *= u) {
          if (isReduced) out[l * inputs + j] = value
          else for (let m = 0; m < count; m++) out[l * inputs + m] += value * cells[j * count + m]
        }
      }
    },
  }
}

const sampleShapes = new Map<number, Shape>([[1, CONSTANT]])

/** f is term_m on the m-th of `count` equal parts of the panel, in the order of time. For even grids only. */
export function samples(count: number): Shape {
  const shape = sampleShapes.get(count) ?? sampleShape(count)
  sampleShapes.set(count, shape)
  return shape
}
