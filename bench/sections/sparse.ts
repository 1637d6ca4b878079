import type { Findings } from '.'
import { solveWhole } from '../solving'
import { duration, factor } from '../tables'
import { warmSecondsOfEach } from '../timing'

/** A stiff ring of bistable cells. The start repeats every 50 cells, so that each size is equally hard. */
function ringOf(count: number): string {
  const cell = (i: number): string => `u${(i + count) % count}`
  const lines = Array.from({ length: count }, (_, i) => [
    `D^0.8 ${cell(i)} = 50 (${cell(i - 1)} - 2 ${cell(i)} + ${cell(i + 1)}) + ${cell(i)} - ${cell(i)}^3`,
    `${cell(i)}(0) = ${(0.2 + Math.sin((2 * Math.PI * i) / 50)).toFixed(6)}`,
  ])
  return [...lines.flat(), 't in [0, 10]'].join('\n')
}

const COUNTS = [100, 1000]

export function measure(): Findings {
  const solves = COUNTS.map(ringOf).map((text) => () => solveWhole(text, {}))
  const times = warmSecondsOfEach(solves)
  const ratio = times[1] / times[0]
  const table = {
    title: 'auto on a sparse system',
    head: ['equations', 'steps', 'CPU'],
    rows: COUNTS.map((count, i) => [count, solves[i]().stats.steps, duration(times[i])]),
  }
  return { tables: [table], outcomes: { sparse: { measured: factor(ratio), isMet: ratio <= 15 } } }
}
