/** Writes P_0 … P_(count − 1) at x. */
export function legendre(x: number, out: Float64Array, count = out.length): Float64Array {
  out[0] = 1
  out[1] = x
  for (let n = 2; n < count; n++) out[n] = ((2 * n - 1) * x * out[n - 1] - (n - 1) * out[n - 2]) / n
  return out
}

export interface Quadrature {
  /** Ascending, in [0, 1]. */
  nodes: Float64Array
  weights: Float64Array
}

/** The Gauss-Radau rule on [0, 1] whose last node is 1: the zeros of P_s − P_(s−1). */
export function radauRule(s: number): Quadrature {
  const nodes = new Float64Array(s)
  const weights = new Float64Array(s)
  const p = new Float64Array(s + 1)
  for (let k = 0; k < s; k++) {
    let x = Math.cos((2 * Math.PI * (s - 1 - k)) / (2 * s - 1))
    // (P_s − P_(s−1))' = s (P_s + P_(s−1)) / (1 + x)
    for (let iteration = 0; iteration < 8 && x < 1; iteration++) {
      legendre(x, p)
      x -= ((p[s] - p[s - 1]) * (1 + x)) / (s * (p[s] + p[s - 1]))
    }
    nodes[k] = (1 + x) / 2
    weights[k] = nodes[k] / (s * legendre(x, p)[s - 1]) ** 2
  }
  return { nodes, weights }
}

/** The Gauss-Lobatto rule on [0, 1] with `degree` + 1 nodes: both ends, and the zeros of P′_degree. */
export function lobattoRule(degree: number): Quadrature {
  const nodes = new Float64Array(degree + 1)
  const weights = new Float64Array(degree + 1)
  const p = new Float64Array(degree + 1)
  for (let k = 0; k <= degree; k++) {
    let x = -Math.cos((Math.PI * k) / degree)
    // (x P_n − P_(n−1))′ = (n + 1) P_n
    for (let iteration = 0; iteration < 10; iteration++) {
      legendre(x, p)
      x -= (x * p[degree] - p[degree - 1]) / ((degree + 1) * p[degree])
    }
    nodes[k] = (1 + x) / 2
    weights[k] = 1 / (degree * (degree + 1) * legendre(x, p)[degree] ** 2)
  }
  return { nodes, weights }
}

/** Writes ∫₀¹ e^(−x (1 − θ)) P_n(2θ − 1) dθ = e^(−x/2) i_n(x/2) for n < count, i_n a spherical Bessel function. */
export function exponentialMoments(x: number, count: number, out: Float64Array, offset = 0): void {
  const a = x / 2
  out[offset] = x === 0 ? 1 : -Math.expm1(-x) / x
  if (a > 24) {
    // The recurrence loses about a factor exp(n²/a) upwards, so it serves for large a alone.
    out[offset + 1] = (1 - 1 / a) / x
    for (let n = 2; n < count; n++)
      out[offset + n] = out[offset + n - 2] - ((2 * n - 1) / a) * out[offset + n - 1]
    return
  }
  let ratio = 0
  for (let n = count + (a < 1e-3 ? 2 : 8 + Math.ceil(a)); n >= 1; n--) {
    ratio = a / (2 * n + 1 + a * ratio)
    if (n < count) out[offset + n] = ratio
  }
  for (let n = 1; n < count; n++) out[offset + n] *= out[offset + n - 1]
}
