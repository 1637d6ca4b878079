import { InputError } from '../../errors'
import type { DataSeries } from '../../settings'

/** Running sums that carry what rounding drops (Neumaier), so the order of the rows plays next to no part. */
export class Sums {
  private readonly sums: number[] = []
  private readonly dropped: number[] = []

  /** The index is that of an earlier sum, or of the next. */
  add(index: number, value: number): void {
    if (index === this.sums.length) return void this.sums.push(value)
    while (this.dropped.length <= index) this.dropped.push(0)
    const old = this.sums[index]
    const sum = (this.sums[index] = old + value)
    this.dropped[index] += Math.abs(old) >= Math.abs(value) ? old - sum + value : value - sum + old
  }

  finish(): number[] {
    this.dropped.splice(0).forEach((part, index) => (this.sums[index] += part))
    if (this.sums.every(Number.isFinite)) return this.sums
    throw new InputError('the values of one time add up to too large a number')
  }
}

/** In rising order of time, with the values of one time added up. */
export function merged(times: number[], numbers: number[]): Pick<DataSeries, 't' | 'values'> {
  if (times.every((time, k) => k === 0 || time > times[k - 1])) return { t: times, values: numbers }
  const order = times.map((_, k) => k).sort((a, b) => times[a] - times[b])
  const t: number[] = []
  const sums = new Sums()
  for (const k of order) {
    if (times[k] !== t.at(-1)) t.push(times[k])
    sums.add(t.length - 1, numbers[k])
  }
  return { t, values: sums.finish() }
}
