import { writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { Findings } from '.'
import { lorenzUntil } from '../problems'
import { inScratchFolder, leffler } from '../processes'
import { duration, factor } from '../tables'
import { wallTimed } from '../timing'

/** The first is long enough for a bifurcation diagram. The second shows what starting the workers costs. */
const SPANS = [200, 15]
const DIAGRAM = ['--vary', 'order=0.97:1:200', '--maxima', 'z', '--no-audit']
const ROUNDS = 2

/** The least wall seconds with one worker and with two. They take turns, so that a drift in speed hits both. */
function secondsFor(span: number): number[] {
  return inScratchFolder((folder) => {
    const file = join(folder, 'lorenz.fde')
    writeFileSync(file, lorenzUntil(span))
    const rounds = Array.from({ length: ROUNDS }, () =>
      ['1', '2'].map((jobs) => wallTimed(() => leffler('sweep', file, ...DIAGRAM, '--jobs', jobs))),
    )
    if (new Set(rounds.flat().map(([rows]) => rows)).size > 1)
      throw new Error('the rows of a sweep differ between runs')
    return [0, 1].map((i) => Math.min(...rounds.map((round) => round[i][1])))
  })
}

export function measure(): Findings {
  const table = { title: 'A 200-point sweep', head: ['span', 'one worker', 'two workers', 'gain'] }
  if (availableParallelism() < 2)
    return { tables: [{ ...table, rows: [], note: 'This needs two cores.' }], outcomes: {} }
  const runs = SPANS.map((span) => {
    const [one, two] = secondsFor(span)
    return { span, one, two, gain: one / two }
  })
  const rows = runs.map(({ span, one, two, gain }) => [span, duration(one), duration(two), factor(gain)])
  const [long, short] = runs
  const measured = `${factor(long.gain)}; ${factor(short.gain)} on a span of ${short.span}`
  return { tables: [{ ...table, rows }], outcomes: { sweep: { measured, isMet: long.gain >= 1.7 } } }
}
