const TERMS = 30

/** Σ (−1)^n size(n), by averaging neighbouring partial sums, which also sums terms that grow like a low power. */
function alternatingSum(size: (n: number) => number): number {
  const sums = new Float64Array(TERMS)
  for (let n = 0, sum = 0; n < TERMS; n++) sums[n] = sum += n % 2 ? -size(n) : size(n)
  for (let count = TERMS - 1; count > 0; count--) {
    for (let n = 0; n < count; n++) sums[n] = (sums[n] + sums[n + 1]) / 2
  }
  return sums[0]
}

/** η(s) = 1 − 2^(−s) + 3^(−s) − …, for s ≥ −2. */
export const dirichletEta = (s: number): number => alternatingSum((n) => (n + 1) ** -s)

/** β(s) = 1 − 3^(−s) + 5^(−s) − …, for s ≥ −2. */
export const dirichletBeta = (s: number): number => alternatingSum((n) => (2 * n + 1) ** -s)
