import type { RunSettings } from '../../src/solver/settings'
import { answer } from '../processes'
import { wallTimed } from '../timing'

export interface FirstSolve {
  loading: number
  first: number
  second: number
}

await answer(async ({ text, settings }: { text: string; settings: RunSettings }): Promise<FirstSolve> => {
  const started = performance.now()
  const { solveWhole } = await import('../solving')
  const loading = (performance.now() - started) / 1000
  const [first, second] = [1, 2].map(() => wallTimed(() => solveWhole(text, settings))[1])
  return { loading, first, second }
})
