import { gamma } from '../../src/solver/math/gamma'

const ORDER = 0.995
const START = [-8, 8, 27]

function lorenz(x: number, y: number, z: number, rates: Float64Array, at: number): void {
  rates[at] = 10 * (y - x)
  rates[at + 1] = x * (28 - z) - y
  rates[at + 2] = x * y - (8 / 3) * z
}

/**
 * The predictor-corrector of Diethelm, Ford and Freed on the Lorenz system, by direct sums. The weights are
 * tabulated, and one pass over the history feeds all six sums. Gives x, y and z at each node.
 */
export function directPece(steps: number, h: number): Float64Array[] {
  const q = ORDER
  const [flat, sloped] = [h ** q / gamma(q + 1), h ** q / gamma(q + 2)]
  const byLag = (weight: (r: number) => number): Float64Array =>
    Float64Array.from({ length: steps }, (_, r) => weight(r))
  const predictor = byLag((r) => flat * ((r + 1) ** q - r ** q))
  const corrector = byLag((r) => sloped * ((r + 2) ** (q + 1) - 2 * (r + 1) ** (q + 1) + r ** (q + 1)))
  const opening = byLag((n) => sloped * (n ** (q + 1) - (n - q) * (n + 1) ** q))

  const [x, y, z] = START.map((value) => new Float64Array(steps + 1).fill(value))
  const rates = new Float64Array(3 * (steps + 1))
  lorenz(x[0], y[0], z[0], rates, 0)
  for (let n = 0; n < steps; n++) {
    let px = predictor[n] * rates[0]
    let py = predictor[n] * rates[1]
    let pz = predictor[n] * rates[2]
    let cx = opening[n] * rates[0]
    let cy = opening[n] * rates[1]
    let cz = opening[n] * rates[2]
    for (let lag = n - 1, at = 3; lag >= 0; lag--, at += 3) {
      const b = predictor[lag]
      const a = corrector[lag]
      const fx = rates[at]
      const fy = rates[at + 1]
      const fz = rates[at + 2]
      px += b * fx
      py += b * fy
      pz += b * fz
      cx += a * fx
      cy += a * fy
      cz += a * fz
    }
    const next = 3 * (n + 1)
    lorenz(x[0] + px, y[0] + py, z[0] + pz, rates, next)
    x[n + 1] = x[0] + cx + sloped * rates[next]
    y[n + 1] = y[0] + cy + sloped * rates[next + 1]
    z[n + 1] = z[0] + cz + sloped * rates[next + 2]
    lorenz(x[n + 1], y[n + 1], z[n + 1], rates, next)
  }
  return [x, y, z]
}
