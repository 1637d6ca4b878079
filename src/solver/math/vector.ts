/** NaN if any entry is. */
export function maxNorm(values: Float64Array): number {
  let largest = 0
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]))
  return largest
}

/** The last index at which an ascending list is at most `value`, or 0 if there is none. */
export function lastAtMost(sorted: ArrayLike<number>, value: number, count = sorted.length): number {
  let low = 0
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1
    if (sorted[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}

/** Replaces `length` values from `target` on by own · themselves + factor · those from `source` on. */
export function combineRuns(
  values: Float64Array,
  length: number,
  target: number,
  own: number,
  source: number,
  factor: number,
): void {
  for (let k = 0; k < length; k++) values[target + k] = own * values[target + k] + factor * values[source + k]
}
