import type { Context, Findings } from '.'
import { directPece } from '../baselines/pece'
import { lorenzUntil } from '../problems'
import { requireAgreement, solveWhole } from '../solving'
import { duration, errorText, factor } from '../tables'
import type { Outcome } from '../targets'
import { cpuTimed, warmSeconds } from '../timing'

const STEPS = 100_000
const H = 0.005
/** Later, chaos magnifies the rounding errors of the two programs. */
const COMPARED_STEPS = 1000

export function measure({ peers }: Context): Findings {
  const settings = { method: 'pece', steps: STEPS }
  const text = lorenzUntil(STEPS * H)
  const { series } = solveWhole(text, settings)
  const own = warmSeconds(() => solveWhole(text, settings))
  directPece(STEPS / 20, H)
  const [columns, direct] = cpuTimed(() => directPece(STEPS, H))
  const opening = (values: Float64Array): Float64Array => values.subarray(0, COMPARED_STEPS + 1)
  const gaps = series.map(({ values }, i) => requireAgreement(opening(values), opening(columns[i])))

  const rivals = peers.filter(({ problem, steps }) => problem === 'lorenz' && steps === STEPS)
  const garrappa = rivals.find(({ peer }) => peer === 'fde_pi12_pc')
  const against = (seconds: number): Outcome => ({
    measured: factor(seconds / own),
    isMet: seconds >= 100 * own,
  })
  const table = {
    title: `pece on the Lorenz system, ${STEPS} steps`,
    head: ['solver', 'CPU', 'against pece'],
    rows: [{ peer: 'pece', seconds: own }, { peer: 'direct sums', seconds: direct }, ...rivals].map(
      ({ peer, seconds }) => [peer, duration(seconds), factor(seconds / own)],
    ),
    note: `Up to t = ${COMPARED_STEPS * H}, pece and the direct sums differ by ${errorText(Math.max(...gaps))}.`,
  }
  return {
    tables: [table],
    outcomes: { peceDirect: against(direct), pecePeer: garrappa && against(garrappa.seconds) },
  }
}
