import type { Findings } from '.'
import { hasScipy, ORDERINGS, PLATE_MODEL, scipyPlate } from '../baselines/plate'
import { requireAgreement, solveWhole } from '../solving'
import { duration, errorText, factor } from '../tables'
import { cpuTimed } from '../timing'

const CELLS = 100
const STEPS = 1000
const RUNS = 5

export function measure(): Findings {
  const settings = { method: 'cf-implicit', cells: CELLS, steps: STEPS, at: [1] }
  const [{ values }] = solveWhole(PLATE_MODEL, settings).series
  const own = Math.min(
    ...Array.from({ length: RUNS }, () => cpuTimed(() => solveWhole(PLATE_MODEL, settings))[1]),
  )
  const rivals = (hasScipy() ? ORDERINGS : []).map((ordering) => {
    const runs = Array.from({ length: RUNS }, () => scipyPlate(CELLS, STEPS, ordering))
    const [{ version, final }] = runs
    const seconds = Math.min(...runs.map((run) => run.seconds))
    return { label: `SciPy ${version}, ${ordering}`, seconds, gap: requireAgreement(values, final) }
  })
  const table = {
    title: `cf-implicit, ${CELLS}×${CELLS} cells, ${STEPS} steps`,
    head: ['solver', 'CPU', 'largest gap'],
    rows: [
      ['cf-implicit', duration(own), ''],
      ...rivals.map(({ label, seconds, gap }) => [label, duration(seconds), errorText(gap)]),
    ],
  }
  if (!rivals.length)
    return { tables: [{ ...table, note: 'Found no Python with SciPy; PYTHON may name one.' }], outcomes: {} }
  const gain = Math.min(...rivals.map(({ seconds }) => seconds)) / own
  return { tables: [table], outcomes: { plate: { measured: `${factor(gain)} its speed`, isMet: gain >= 1 } } }
}
