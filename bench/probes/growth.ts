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
const GROWTH = 10

function memoryOf(solve: () => Solution): Omit<Cost, 'seconds'> {
  globalThis.gc?.()
  const { t, series } = solve()
  const outputBytes = series.reduce((sum, { values }) => sum + values.byteLength, t.byteLength)
  return { outputBytes, peakBytes: 1024 * process.resourceUsage().maxRSS }
}

await answer(({ text, settings }: GrowthRequest): Cost[] => {
  const [short, long] = [1, GROWTH].map(
    (times) => () => solveWhole(text, { ...settings, steps: times * settings.steps }),
  )
  // Memory goes first, while the peak is that of one run. Its forced collections drop compiled code,
  // so those runs are not timed.
  const memory = [short, long].map(memoryOf)
  // Both sides get as many steps in all, or the short runs would more easily find a quiet moment.
  const rounds = Array.from({ length: ROUNDS }, () => [
    cpuTimed(() => {
      for (let run = 0; run < GROWTH; run++) short()
    })[1] / GROWTH,
    cpuTimed(long)[1],
  ])
  return memory.map((bytes, i) => ({ ...bytes, seconds: Math.min(...rounds.map((round) => round[i])) }))
})
