import { expect, test } from 'vitest'
import { pack, unpack } from '../../src/shared/codec'

test('arrays keep every bit at any depth', () => {
  const values = Float64Array.of(7, -0, NaN, -Infinity, 5e-324, Math.PI).subarray(1)
  const data = {
    a: [{ values, grid: { x: new Float64Array() } }],
    estimate: Infinity,
    bytes: Uint8Array.of(1, 2),
  }
  expect(unpack(pack(data))).toEqual(data)
})

test('the stored form of an array is fixed and little-endian', () => {
  expect([...pack(Float64Array.of(1))]).toEqual([0xd7, 1, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f])
})
