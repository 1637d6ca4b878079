import type { RunSettings } from '../../src/solver/settings'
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

function costOf(text: string, settings: RunSettings): Cost {
  globalThis.gc?.()
  const [{ t, series }, seconds] = cpuTimed(() => solveWhole(text, settings))
  const outputBytes = series.reduce((sum, { values }) => sum + values.byteLength, t.byteLength)
  return { seconds, outputBytes, peakBytes: 1024 * process.resourceUsage().maxRSS }
}

await answer(({ text, settings }: GrowthRequest): Cost[] =>
  [
    { steps: settings.steps, repeats: 5 },
    { steps: 10 * settings.steps, repeats: 2 },
  ].map(({ steps, repeats }) => {
    const costs = Array.from({ length: repeats }, () => costOf(text, { ...settings, steps }))
    // Later runs are warm, but their peak may include what an earlier one has yet to give back.
    return { ...costs[0], seconds: Math.min(...costs.map(({ seconds }) => seconds)) }
  }),
)
