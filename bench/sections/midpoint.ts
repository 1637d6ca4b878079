import { VARIANTS } from '../../src/solver/settings'
import type { Findings } from '.'
import { directMidpoint, MIDPOINT_MODEL } from '../baselines/midpoint'
import { requireAgreement, solveWhole } from '../solving'
import { duration, errorText, factor } from '../tables'
import { cpuTimed, warmSeconds } from '../timing'

const STEPS = 20_000
const K = 6

export function measure(): Findings {
  const runs = VARIANTS.map((variant) => {
    const settings = { method: 'successive-midpoint', variant, steps: STEPS, options: { k: K } }
    const [{ values }] = solveWhole(MIDPOINT_MODEL, settings).series
    const own = warmSeconds(() => solveWhole(MIDPOINT_MODEL, settings))
    directMidpoint(STEPS / 20, K, variant)
    const [baseline, direct] = cpuTimed(() => directMidpoint(STEPS, K, variant))
    return { variant, own, direct, gain: direct / own, gap: requireAgreement(values, baseline) }
  })
  const table = {
    title: `successive-midpoint, k = ${K}, ${STEPS} steps`,
    head: ['variant', 'CPU', 'direct sums', 'gain', 'largest gap'],
    rows: runs.map(({ variant, own, direct, gain, gap }) => [
      variant,
      duration(own),
      duration(direct),
      factor(gain),
      errorText(gap),
    ]),
  }
  const measured = runs.map(({ variant, gain }) => `${factor(gain)} ${variant}`).join(', ')
  return {
    tables: [table],
    outcomes: { midpoint: { measured, isMet: runs.every(({ gain }) => gain >= 20) } },
  }
}
