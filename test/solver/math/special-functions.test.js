import { describe, expect, it } from 'vitest'
import { erf, erfc } from '../../../src/solver/math/erf'
import { digamma, gamma, logGamma, reciprocalGamma, sinPi } from '../../../src/solver/math/gamma'
import { mittagLeffler, mittagLefflerSlope } from '../../../src/solver/math/mittag-leffler'
import reference from '../../cases/mittag-leffler.json'
import sweep from '../../cases/mittag-leffler-sweep.json'
import special from '../../cases/special-functions.json'

// The sweep's rows are [a, b, z, value, slope]. Its values and those of special-functions.json come from mpmath.

function expectRelative(actual, expected, tolerance, label) {
  expect(Math.abs(actual / expected - 1), String(label)).toBeLessThan(tolerance)
}

it.each(Object.entries({ gamma, reciprocalGamma, logGamma, digamma, erf, erfc }))(
  '%s matches mpmath',
  (name, f) => {
    for (const [x, value] of special[name]) {
      const scale = name === 'digamma' ? Math.max(1, Math.abs(value)) : Math.abs(value)
      expect(Math.abs(f(x) - value) / scale, `x = ${x}`).toBeLessThan(2e-15)
    }
  },
)

it('is exact at whole numbers, poles and infinities', () => {
  expect([gamma(1), gamma(11), gamma(-2), gamma(172), reciprocalGamma(-3)]).toEqual([
    1,
    3628800,
    NaN,
    Infinity,
    0,
  ])
  expect([sinPi(1e15), logGamma(1), erf(-Infinity), erfc(Infinity), erfc(NaN)]).toEqual([0, 0, -1, 0, NaN])
})

describe('Mittag-Leffler', () => {
  it('matches the reference cases', () => {
    for (const { a, b, z, value } of reference)
      expectRelative(mittagLeffler(a, b, z), value, 1e-13, [a, b, z])
  })

  it('matches mpmath at random arguments, with its slope', () => {
    for (const [a, b, z, value, slope] of sweep) {
      expectRelative(mittagLeffler(a, b, z), value, 1e-13, [a, b, z])
      expectRelative(mittagLefflerSlope(a, b, z), slope, 1e-9, [a, b, z])
    }
  })

  it.each([0.125, 1, 2.5, 7, 20])('has its closed forms at x = %d', (x) => {
    expectRelative(mittagLeffler(0.5, 1, -x), Math.exp(x * x) * erfc(x), 1e-13)
    expectRelative(mittagLeffler(0.5, 1, x), Math.exp(x * x) * erfc(-x), 1e-13)
    expectRelative(mittagLeffler(1, 2, -x), -Math.expm1(-x) / x, 1e-13)
    expectRelative(mittagLeffler(2, 1, -x * x), Math.cos(x), 1e-13)
    expectRelative(mittagLeffler(2, 2, x * x), Math.sinh(x) / x, 1e-13)
    expectRelative(mittagLeffler(4, 1, x ** 4), (Math.cos(x) + Math.cosh(x)) / 2, 1e-13)
  })

  it('obeys E(a, b, z) = 1/Γ(b) + z E(a, a + b, z)', () => {
    for (const a of [1 / 128, 0.375, 0.875, 1.25]) {
      for (const z of [-30, -3, -1, 0.5, 1]) {
        const tail = z * mittagLeffler(a, a + 0.5, z)
        const gap = mittagLeffler(a, 0.5, z) - reciprocalGamma(0.5) - tail
        expect(Math.abs(gap), `${a}, ${z}`).toBeLessThan(1e-13 * (1 + Math.abs(tail)))
      }
    }
  })

  it.each([
    [0, 1, 0.5, 2],
    [0, 1, 2, NaN],
    [-1, 1, 1, NaN],
    [0.5, NaN, 1, NaN],
    [0.5, 1, 30, Infinity],
    [0.01, 1, 1e10, Infinity],
    [0.5, 1, -Infinity, 0],
    [2, 1, -1e300, NaN],
  ])('gives E(%d, %d, %d) = %d', (a, b, z, value) => expect(mittagLeffler(a, b, z)).toBe(value))
})
