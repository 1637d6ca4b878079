import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Findings } from '.'
import type { FirstSolve } from '../probes/first-solve'
import { type Problem, PROBLEMS } from '../problems'
import { inScratchFolder, leffler, node, probe } from '../processes'
import { solveWhole } from '../solving'
import { duration } from '../tables'
import { median, medianOf, wallTimed, warmSeconds } from '../timing'

const TOLERANCE = 1e-12
const PROCESSES = 5

const wallMedian = (work: () => unknown): number => medianOf(PROCESSES, () => wallTimed(work)[1])

function timesOf({ text }: Problem): FirstSolve & { warm: number; command: number } {
  const settings = { tol: TOLERANCE }
  const runs = Array.from({ length: PROCESSES }, () => probe<FirstSolve>('first-solve', { text, settings }))
  const typical = (part: keyof FirstSolve): number => median(runs.map((run) => run[part]))
  const command = inScratchFolder((folder) => {
    const file = join(folder, 'model.fde')
    writeFileSync(file, text)
    return wallMedian(() => leffler('solve', file, '--tol', String(TOLERANCE)))
  })
  const warm = warmSeconds(() => solveWhole(text, settings))
  return { loading: typical('loading'), first: typical('first'), second: typical('second'), warm, command }
}

export function measure(): Findings {
  const times = PROBLEMS.map(timesOf)
  const bare = wallMedian(() => node('-e', '0'))
  const listed = (part: 'first' | 'warm'): string => times.map((own) => duration(own[part])).join(', ')
  const table = {
    title: `A fresh process, at tolerance ${TOLERANCE}`,
    head: ['problem', 'loading the solver', 'first solve', 'second', 'warm', 'whole `leffler solve`'],
    rows: times.map(({ loading, first, second, warm, command }, i) => [
      PROBLEMS[i].name,
      ...[loading, first, second, warm, command].map(duration),
    ]),
    note: `Only the whole command includes the audit. A bare \`node -e 0\` takes ${duration(bare)}.`,
  }
  return {
    tables: [table],
    outcomes: { firstSolve: { measured: `${listed('first')}; warm ${listed('warm')}` } },
  }
}
