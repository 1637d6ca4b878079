import { expect, test } from 'vitest'
import { gamma } from '../../../src/solver/math/gamma'
import { modesFor } from '../../../src/solver/memory/modes'

test.each([1e-6, 1e-9, 1e-12, 1e-13])(
  'the modes for %d give the power-law kernel within that',
  (tolerance) => {
    const modes = modesFor(tolerance)
    for (const q of [0.01, 0.3, 0.5, 0.9, 0.999999]) {
      const weights = modes.weights(q, modes.countAlive(1e-12))
      for (const t of [1e-12, 3e-7, 0.013, 0.4, 1]) {
        const kernel = weights.reduce((sum, weight, m) => sum + weight * Math.exp(-modes.rate(m) * t), 0)
        expect(Math.abs((kernel * gamma(q)) / t ** (q - 1) - 1)).toBeLessThan(tolerance / 2)
      }
    }
  },
)
