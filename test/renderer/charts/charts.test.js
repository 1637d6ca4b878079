import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { project } from '../../../src/renderer/charts/camera'
import { formatNumber, symbolOf } from '../../../src/renderer/charts/format'
import { figureSvg, withResolution } from '../../../src/renderer/charts/image'
import { planeOption } from '../../../src/renderer/charts/plane'
import { placePoints, whichAreDense } from '../../../src/renderer/charts/points'
import { createScale, fitScale, ticksOf } from '../../../src/renderer/charts/scale'

const labels = (range, log, count = 5) => ticksOf(createScale(range, log), count).map(({ label }) => label)
const column = (...values) => Float64Array.from(values)

describe('scales', () => {
  test('ticks are round, and written as in print', () => {
    expect(labels([-0.4, 0.6])).toEqual(['−0.4', '−0.2', '0.0', '0.2', '0.4', '0.6'])
    expect(labels([0, 2e-7], false, 4)).toEqual(['0', '5×10⁻⁸', '1×10⁻⁷', '1.5×10⁻⁷', '2×10⁻⁷'])
    expect(labels([1e-3, 10], true)).toEqual(['10⁻³', '10⁻²', '10⁻¹', '10⁰', '10¹'])
    expect(labels([0.15, 6], true)).toEqual(['0.2', '0.5', '1', '2', '5'])
  })

  test('any data lies inside its scale, which has ticks that all read differently', () => {
    const data = fc.array(fc.double(), { minLength: 1, maxLength: 4 })
    const holds = (values, log) => {
      const scale = fitScale([column(...values)], log)
      for (const value of values.filter((one) => Number.isFinite(one) && (!log || one > 0))) {
        expect(Math.abs(scale.place(value) - 0.5)).toBeLessThanOrEqual(0.5)
      }
      const texts = ticksOf(scale, 5).map(({ label }) => label)
      expect(texts.length).toBeGreaterThan(0)
      expect(new Set(texts).size).toBe(texts.length)
    }
    fc.assert(fc.property(data, fc.boolean(), holds), { seed: 1, numRuns: 3000 })
  })

  test('a logarithmic scale has no place for zero or less', () => {
    const { place } = createScale([1, 100], true)
    expect([10, 0, -1].map(place)).toEqual([0.5, NaN, NaN])
  })
})

test('names and numbers are typeset', () => {
  expect(['alpha', 'sigma', 'omega_12', 'S', 'betas'].map(symbolOf)).toEqual(['α', 'σ', 'ω₁₂', 'S', 'betas'])
  expect([0.25, -1.5e-9, 1234567].map((value) => formatNumber(value, 3))).toEqual([
    '0.25',
    '−1.5×10⁻⁹',
    '1.23×10⁶',
  ])
})

test('thinning keeps the ends, a lone spike and a gap', () => {
  const x = Float64Array.from({ length: 10_001 }, (_, k) => k / 10_000)
  const y = x.map((_, k) => (k === 3333 ? 1 : k === 7777 ? NaN : 0.5))
  const unit = createScale([0, 1])
  const points = [...placePoints({ x, y }, unit, unit, 50)]
  expect(points.length).toBeLessThan(300)
  expect([points[0], points.at(-2)]).toEqual([0, 1])
  expect(points[points.indexOf(0.3333) + 1]).toBe(1)
  expect(points[points.indexOf(0.7777) + 1]).toBeNaN()
})

test.each([false, true])('thinning keeps the extremes of every strip, in order (log: %s)', (log) => {
  const x = Float64Array.from({ length: 5000 }, (_, k) => k * 0.0137)
  const y = x.map((at) => Math.sin(at * at) + 0.9)
  const [across, up] = [createScale([0.011, 70], log), createScale([1e-9, 2], log)]
  const strips = (points) => {
    const extremes = new Map()
    for (let k = 0; k < points.length; k += 2) {
      if (Number.isNaN(points[k] + points[k + 1])) continue
      const strip = Math.floor(points[k] * 40)
      const [low, high] = extremes.get(strip) ?? [Infinity, -Infinity]
      extremes.set(strip, [Math.min(low, points[k + 1]), Math.max(high, points[k + 1])])
    }
    return [...extremes]
  }
  const thinned = placePoints({ x, y }, across, up, 40)
  expect(thinned.length).toBeLessThan(260)
  expect(strips(thinned)).toEqual(strips(placePoints({ x, y }, across, up)))
  const places = thinned.filter((place, k) => k % 2 === 0 && !Number.isNaN(place))
  expect(places).toEqual(places.toSorted())
  expect(thinned.some((place, k) => k % 2 === 1 && Number.isNaN(place))).toBe(log)
})

test('a curve gets a fine pen if it fills its frame, alone or with others, and a smooth one never does', () => {
  const zigzag = (crossings) => Float64Array.from({ length: 2 * crossings + 2 }, (_, k) => (k >> 1) % 2)
  const dense = (...crossings) => whichAreDense(crossings.map(zigzag))
  expect(dense(60, 2)).toEqual([false, false])
  expect(dense(100, 2)).toEqual([true, false])
  expect(dense(60, 60, 30, 2)).toEqual([true, true, true, false])
})

test('the camera shows a right-handed cube that stays inside its frame', () => {
  const frame = { left: 0, top: 0, width: 300, height: 200 }
  const above = project({ azimuth: 0, elevation: 90 }, frame)
  expect(above.pixel(1, 0, 0)[0]).toBeGreaterThan(above.pixel(0, 0, 0)[0])
  expect(above.pixel(0, 1, 0)[1]).toBeLessThan(above.pixel(0, 0, 0)[1])
  expect(above.nearness(0, 0, 1)).toBeGreaterThan(above.nearness(0, 0, 0))
  const bit = fc.constantFrom(0, 1)
  const inside = (azimuth, elevation, x, y, z) => {
    const [across, down] = project({ azimuth, elevation }, frame).pixel(x, y, z)
    return across >= 0 && across <= 300 && down >= 0 && down <= 200
  }
  fc.assert(fc.property(fc.nat(360), fc.integer({ min: -90, max: 90 }), bit, bit, bit, inside), { seed: 1 })
})

test('an SVG is white, has generic fonts, and keeps a label as text', () => {
  const axis = (title) => ({ title, scale: createScale([0, 1]) })
  const pen = { colour: '#123456' }
  const plane = {
    x: axis('t'),
    panels: [{ y: axis('y'), curves: [{ x: column(0, 1), y: column(0, 1), pen }] }],
    legend: [{ label: '<b>{a|x}</b>', pen }],
  }
  const svg = figureSvg((theme, size) => planeOption(plane, theme, size), { width: 400, height: 300 })
  expect(svg).toMatch(/<rect width="400" height="300"[^>]*fill="#ffffff"/)
  expect(svg).toContain('sans-serif')
  expect(svg).toContain('&lt;b&gt;{a|x}&lt;/b&gt;')
  expect(svg).toContain('>0.4<')
})

test('a PNG states its resolution in a valid chunk', () => {
  const bytes = Buffer.from(withResolution(new Uint8Array(40).fill(7), 600))
  expect(bytes.toString('latin1', 37, 41)).toBe('pHYs')
  expect(bytes.readUInt32BE(41)).toBe(23_622)
  expect(bytes.readUInt32BE(50)).toBe(crc32(bytes.subarray(37, 50)))
  expect([...bytes.subarray(54)]).toEqual(Array(7).fill(7))
})
