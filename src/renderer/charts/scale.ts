import { formatNumber, powerOfTen, withMinus } from './format'

export type Range = readonly [number, number]

export interface Tick {
  /** From 0 at the start of the axis to 1 at its end. */
  at: number
  label: string
}

/** An axis from `range[0]` to `range[1]`, in the data's own units. */
export interface Scale {
  range: Range
  log: boolean
  /** Where a value lies, from 0 to 1 inside the range; NaN if the axis cannot show it. */
  place(value: number): number
  valueAt(place: number): number
}

const isDrawable = (value: number, log: boolean): boolean => Number.isFinite(value) && (!log || value > 0)

export function createScale(range: Range, log = false): Scale {
  // Halves, so that a range as wide as the doubles does not overflow.
  const forward = log ? Math.log10 : (value: number): number => value / 2
  const start = forward(range[0])
  const length = forward(range[1]) - start
  return {
    range,
    log,
    place: (value) => (isDrawable(value, log) ? (forward(value) - start) / length : NaN),
    valueAt: (place) => (log ? 10 ** (start + place * length) : 2 * (start + place * length)),
  }
}

/** The least and greatest values that the axis can show, moved apart if they are the same but for rounding. */
export function extentOf(columns: Iterable<Float64Array>, log = false): Range {
  let [low, high] = [Infinity, -Infinity]
  for (const column of columns) {
    for (let k = 0; k < column.length; k++) {
      const value = column[k]
      if (!isDrawable(value, log)) continue
      if (value < low) low = value
      if (value > high) high = value
    }
  }
  if (low > high) return log ? [1, 10] : [0, 1]
  if (high - low > Math.max(1e-13 * Math.abs(high), 1e-300)) return [low, high]
  if (log) return [Math.max(low / 10, Number.MIN_VALUE), Math.min(high * 10, Number.MAX_VALUE)]
  const margin = Math.abs(high) > 1e-290 ? Math.abs(high) / 10 : 1
  return [Math.max(low - margin, -Number.MAX_VALUE), Math.min(high + margin, Number.MAX_VALUE)]
}

/** A scale that holds the columns with a little room at both ends. */
export function fitScale(columns: Iterable<Float64Array>, log = false): Scale {
  const tight = createScale(extentOf(columns, log), log)
  const low = Math.max(tight.valueAt(-0.04), log ? Number.MIN_VALUE : -Number.MAX_VALUE)
  return createScale([low, Math.min(tight.valueAt(1.04), Number.MAX_VALUE)], log)
}

/** The least of 1, 2 and 5 times a power of ten that is near or above `rough`. */
function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough))
  return power * ([1, 2, 5].find((factor) => factor * power * 1.2 >= rough) ?? 10)
}

function multiples([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9)
  const count = Math.floor(high / step + 1e-9) - first + 1
  return Array.from({ length: count }, (_, k) => (first + k) * step + 0)
}

function evenTicks(scale: Scale, count: number): Tick[] {
  const [low, high] = scale.range
  const step = roundStep(high / count - low / count)
  const values = multiples(scale.range, step)
  if (values.length < 2 && count < 8) return evenTicks(scale, count + 1)
  const largest = Math.max(...values.map(Math.abs))
  const decimals = -Math.floor(Math.log10(step) + 1e-9)
  const label = (value: number): string => {
    if (largest >= 1e-3 && largest < 1e6) return withMinus(value.toFixed(Math.max(0, decimals)))
    if (value === 0) return '0'
    const [mantissa, exponent] = value
      .toExponential(Math.max(0, Math.floor(Math.log10(Math.abs(value)) + 1e-9) + decimals))
      .split('e')
    return `${withMinus(String(Number(mantissa)))}×${powerOfTen(Number(exponent))}`
  }
  return values.map((value) => ({ at: scale.place(value), label: label(value) }))
}

/** About `count` round values on the scale. */
export function ticksOf(scale: Scale, count: number): Tick[] {
  const wanted = Math.max(2, Math.round(count))
  const [low, high] = scale.range.map(Math.log10)
  if (!scale.log || high - low < 1) return evenTicks(scale, wanted)
  if (high - low < 2) {
    return multiples([low - 1, high], 1)
      .flatMap((exponent) => [1, 2, 5].map((factor) => factor * 10 ** exponent))
      .map((value) => ({ at: scale.place(value), label: formatNumber(value) }))
      .filter(({ at }) => at > -1e-9 && at < 1 + 1e-9)
  }
  const decades = (high - low) / wanted
  return multiples([low, high], decades < 4 ? Math.max(1, Math.round(decades)) : roundStep(decades)).map(
    (exponent) => ({
      at: (exponent - low) / (high - low),
      label: powerOfTen(exponent),
    }),
  )
}

/** The first position in an ascending array whose value is at least `value`. */
export function lowerBound(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

/** The neighbours of a value in an ascending array, and how far it lies from the one to the other. */
export function bracket(
  ascending: Float64Array,
  value: number,
): { before: number; after: number; share: number } {
  const after = Math.min(lowerBound(ascending, value), ascending.length - 1)
  const before = ascending[after] > value ? Math.max(0, after - 1) : after
  const share = before === after ? 0 : (value - ascending[before]) / (ascending[after] - ascending[before])
  return { before, after, share }
}

export function nearest(ascending: Float64Array, value: number): number {
  const { before, after, share } = bracket(ascending, value)
  return share < 0.5 ? before : after
}
