import type { RunSettings } from '../../src/solver/settings'
import type { Solution } from '../../src/solver/solution'
import { answer } from '../processes'
import { solveWhole } from '../solving'
import { cpuTimed } from '../timing'

export interface GrowthRequest {
  text: string
  settings: RunSettings & { steps: number }
}

export interface Cost {
  seconds: number
  outputBytes: number
  /** Of the process so far. */
  peakBytes: number
}

const ROUNDS = 2
const SHORT_RUNS = 4

function memoryOf(solve: () => Solution): Omit<Cost, 'seconds'> {
  globalThis.gc?.()
  const { t, series } = solve()
  const outputBytes = series.reduce((sum, { values }) => sum + values.byteLength, t.byteLength)
  return { outputBytes, peakBytes: 1024 * process.resourceUsage().maxRSS }
}

await answer(({ text, settings }: GrowthRequest): Cost[] => {
  const solves = [1, 10].map(
    (times) => () => solveWhole(text, { ...settings, steps: times * settings.steps }),
  )
  // Memory goes first, while the peak is that of one run. A forced collection also drops compiled code, so none is timed.
  const memory = solves.map(memoryOf)
  const least = [Infinity, Infinity]
  for (let round = 0; round < ROUNDS; round++) {
    for (const i of [...Array<number>(SHORT_RUNS).fill(0), 1])
      least[i] = Math.min(least[i], cpuTimed(solves[i])[1])
  }
  return memory.map((bytes, i) => ({ ...bytes, seconds: least[i] }))
})
