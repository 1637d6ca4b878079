import { describe, expect, it } from 'vitest'
import { gamma } from '../../../src/solver/math/gamma'
import { radauRule } from '../../../src/solver/math/legendre'
import { Memory } from '../../../src/solver/memory/memory'
import { CONSTANT, LINEAR, LUMPED, QUADRATIC, RAMP, samples } from '../../../src/solver/memory/shapes'

const ORDERS = [0.001, 0.3, 0.7, 0.3, 0.999999, 1, 1.000001, 1.5, 2, 2.5, 3, 7.25]
const RULE = radauRule(24)

function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647
}

/** ∫ (gap + h u)^(q−1) u^k h du over [0, 1], on pieces that are no wider than their distance from the pole. */
function powerWeight(q, gap, h, k) {
  if (gap === 0) return h ** q / (q + k)
  let sum = 0
  for (let low = 0, high; low < 1; low = high) {
    high = Math.min(1, 2 * low + gap / h)
    RULE.nodes.forEach((node, j) => {
      const u = low + node * (high - low)
      sum += RULE.weights[j] * (high - low) * h * (gap + h * u) ** (q - 1) * u ** k
    })
  }
  return sum
}

const lumpedWeight = (q, gap, h) => h * (gap + h) ** (q - 1)
const rampWeight = (q, gap, h) => powerWeight(q, gap, h, 0) - powerWeight(q, gap, h, 1)
const sampleWeight = (count) => (q, gap, h, m) => {
  const far = gap + (h * (count - m)) / count
  return (-(far ** q) * Math.expm1(q * Math.log1p(-Math.min(1, h / count / far)))) / q
}

/** The largest error of the memory on random panels, relative to the sum of the sizes of the terms. */
function worstError(grid, shape, weight, orders = ORDERS) {
  const widths = grid.steps ? Array(grid.steps).fill(grid.h) : [...grid]
  const size = orders.length
  const random = seeded(2024)
  const memory = new Memory(orders, grid, shape)
  const panels = []
  let worst = 0
  widths.forEach((width, n) => {
    const terms = Float64Array.from({ length: shape.terms * size }, () => 2 * random() - 0.7)
    panels.push(terms)
    if (n < 4 || n % 13 === 0 || n === widths.length - 1) {
      orders.forEach((q, i) => {
        let [direct, magnitude, fast] = [0, 0, memory.past[i]]
        for (let j = n, gap = 0; j >= 0; j--) {
          const h = j === n ? width * (grid.reach ?? 1) : widths[j]
          for (let k = 0; k < shape.terms; k++) {
            const term = (weight(q, gap, h, k) / gamma(q)) * panels[j][k * size + i]
            direct += term
            magnitude += Math.abs(term)
          }
          gap += h
        }
        for (let k = 0; k < shape.terms; k++) fast += memory.newest[k * size + i] * terms[k * size + i]
        worst = Math.max(worst, Math.abs(fast - direct) / magnitude)
      })
    }
    memory.push(terms)
  })
  return worst
}

const widthsOf = (psi, steps) =>
  Float64Array.from({ length: steps }, (_, n) => psi((n + 1) / steps) - psi(n / steps))

describe('the fast memory', () => {
  const grids = {
    'one step': { steps: 1, h: 3 },
    'even steps': { steps: 60, h: 0.37 },
    'half steps': { steps: 40, h: 1e-3, reach: 0.5 },
    'growing steps': widthsOf((t) => 5 * t ** 6, 40),
    'shrinking steps': widthsOf((t) => t ** 0.05, 40),
    'wavering steps': widthsOf((t) => 20 * t + Math.sin(20 * t), 50),
  }
  describe.each(Object.entries(grids))('on %s', (_, grid) => {
    it.each([CONSTANT, LINEAR, QUADRATIC, LUMPED])('gives the direct sums for $id panels', (shape) => {
      expect(worstError(grid, shape, shape === LUMPED ? lumpedWeight : powerWeight)).toBeLessThan(2e-14)
    })
    it('gives the direct sums for ramps', () =>
      expect(worstError(grid, RAMP, rampWeight)).toBeLessThan(2e-14))
  })

  it.each([1, 2, 4, 32, 64, 4096])('gives the direct sums for %i samples a panel', (count) => {
    const orders = [0.2, 0.8, 1, 1.5]
    expect(worstError({ steps: 20, h: 0.25 }, samples(count), sampleWeight(count), orders)).toBeLessThan(
      2e-14,
    )
  })

  it('does not drift over a million steps', () => {
    const [steps, h, orders] = [1e6, 1e-5, [0.6, 1]]
    const memory = new Memory(orders, { steps, h }, CONSTANT)
    const terms = Float64Array.of(0.1, 0.1)
    for (let n = 1; n < steps; n++) memory.push(terms)
    orders.forEach((q, i) => {
      const exact = (0.1 * (steps * h) ** q) / gamma(q + 1)
      expect(Math.abs((memory.past[i] + 0.1 * memory.newest[i]) / exact - 1)).toBeLessThan(5e-15)
    })
  })
})
