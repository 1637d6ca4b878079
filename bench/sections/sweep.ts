import { writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join, resolve } from 'node:path'
import { forkWorkers } from '../../src/main/pool/fork'
import { Pool } from '../../src/main/pool/pool'
import { sweepOn } from '../../src/main/pool/sweep'
import { spaced } from '../../src/solver/analysis/sweep/grid'
import type { Findings } from '.'
import { lorenzUntil } from '../problems'
import { inScratchFolder, leffler } from '../processes'
import { duration, factor } from '../tables'
import { wallTimed } from '../timing'

const TEXT = lorenzUntil(200)
const [FROM, TO, POINTS] = [0.97, 1, 200]
const ROUNDS = 3

const bestOf = (rounds: number[][]): number[] =>
  [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])))

/** The seconds with one worker and with two. They take turns, so that a drift in speed hits both. */
async function onRunningWorkers(): Promise<number[]> {
  const sweep = { vary: [{ name: 'order', values: spaced(FROM, TO, POINTS, false) }], maxima: 'z' }
  const request = { text: TEXT, settings: { audit: false }, sweep }
  const options = { indices: Array.from({ length: POINTS }, (_, i) => i), onPoints: (): void => undefined }
  const start = forkWorkers(resolve(process.env.LEFFLER_OUT || 'out', 'main', 'worker.js'))
  const pools = [1, 2].map((size) => new Pool(start, size))
  const rounds: number[][] = Array.from({ length: ROUNDS }, () => [])
  try {
    for (const round of rounds) {
      for (const pool of pools) {
        const { seconds, failed } = await sweepOn(pool, request, options)
        if (failed > 0) throw new Error(`${failed} points of the sweep failed`)
        round.push(seconds)
      }
    }
  } finally {
    for (const pool of pools) pool.close()
  }
  return bestOf(rounds)
}

function asWholeCommand(): number[] {
  return inScratchFolder((folder) => {
    const file = join(folder, 'lorenz.fde')
    writeFileSync(file, TEXT)
    const args = ['sweep', file, '--vary', `order=${FROM}:${TO}:${POINTS}`, '--maxima', 'z', '--no-audit']
    const rounds = Array.from({ length: ROUNDS }, () =>
      ['1', '2'].map((jobs) => wallTimed(() => leffler(...args, '--jobs', jobs))),
    )
    if (new Set(rounds.flat().map(([rows]) => rows)).size > 1)
      throw new Error('the rows of a sweep differ between runs')
    return bestOf(rounds.map((round) => round.map(([, seconds]) => seconds)))
  })
}

export async function measure(): Promise<Findings> {
  const table = { title: 'A 200-point sweep', head: ['run', 'one worker', 'two workers', 'gain'] }
  if (availableParallelism() < 2)
    return { tables: [{ ...table, rows: [], note: 'This needs two cores.' }], outcomes: {} }
  const runs = { 'on running workers': await onRunningWorkers(), 'as a whole command': asWholeCommand() }
  const gainOf = ([one, two]: number[]): number => one / two
  const entries = Object.entries(runs)
  const rows = entries.map(([name, times]) => [name, ...times.map(duration), factor(gainOf(times))])
  const measured = entries.map(([name, times]) => `${factor(gainOf(times))} ${name}`).join('; ')
  const isMet = gainOf(runs['on running workers']) >= 1.7
  return { tables: [{ ...table, rows }], outcomes: { sweep: { measured, isMet } } }
}
