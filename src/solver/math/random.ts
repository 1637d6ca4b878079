import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus'

/** The finaliser of MurmurHash3: each bit of the input changes about half the bits of the output. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35)
  return value ^ (value >>> 16)
}

/** Numbers in [0, 1). Each pair of a seed and a stream has its own sequence, wherever it is drawn. */
export function uniforms(seed: number, stream = 0): () => number {
  const state = [1, 2, 3, 4].map(
    (word) =>
      [seed, seed / 2 ** 32, stream].reduce(
        (hash, part) => scramble(hash ^ part) + word,
        Math.imul(word, 0x9e3779b9),
      ) | 0,
  )
  const generator = xoroshiro128plusFromState(state)
  return () => uniformFloat64(generator)
}

/** Standard normal numbers, by Marsaglia's polar method. */
export function gaussians(seed: number, stream = 0): () => number {
  const uniform = uniforms(seed, stream)
  let spare = NaN
  return () => {
    const held = spare
    spare = NaN
    if (!Number.isNaN(held)) return held
    for (;;) {
      const u = 2 * uniform() - 1
      const v = 2 * uniform() - 1
      const square = u * u + v * v
      if (square >= 1 || square === 0) continue
      const scale = Math.sqrt((-2 * Math.log(square)) / square)
      spare = v * scale
      return u * scale
    }
  }
}
