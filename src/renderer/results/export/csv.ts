import type { SolutionView } from '../../../shared/api'
import { tableCsv } from '../../../solver/io/csv'
import { coordinates } from '../../../solver/io/points'
import { call } from '../../service/client'
import { seriesOf, type ShownRun } from '../runs'

const CELLS_PER_PAGE = 100_000

export const viewCsv = ({ id }: SolutionView): Promise<Uint8Array> => call('solution/csv', { id })

/** Runs have their own times, so several stand one below the other, with their label in the first column. */
export async function runsCsv(runs: ShownRun[]): Promise<Uint8Array> {
  if (runs.length === 1 && !runs[0].label) return viewCsv(runs[0])
  const names = seriesOf(runs).map(({ name }) => name)
  const spread = new Set(
    runs.flatMap(({ solution }) => solution.series.filter(({ sd }) => sd).map(({ name }) => name)),
  )
  let labelHead = 'run'
  while (names.includes(labelHead)) labelHead += '_'
  const axes = coordinates(runs[0].solution).map(({ name }) => name)
  const heads = [labelHead, ...axes, ...names, ...[...spread].map((name) => `${name} sd`)]
  const headLine = tableCsv(heads, [])
  const count = Math.ceil(CELLS_PER_PAGE / heads.length)
  const parts = [new Blob([headLine])]
  for (const run of runs) {
    for (let offset = 0; offset < run.rows; offset += count) {
      const page = await call('solution/rows', { id: run.id, offset, count })
      const byName = new Map(page.series.map((one) => [one.name, one]))
      const columns = [
        ...axes.map((axis) => page[axis]),
        ...names.map((name) => byName.get(name)?.values),
        ...[...spread].map((name) => byName.get(name)?.sd),
      ]
      const rows = Array.from(page.t, (_, row) => [
        run.label,
        ...columns.map((column) => column?.[row] ?? ''),
      ])
      parts.push(new Blob([tableCsv(heads, rows).slice(headLine.length)]))
    }
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer())
}
