import type { Model } from '../../model/model'
import type { Sweep, SweepPoint } from './results'

type Cell = string | number | undefined
type Column = [head: string, cell: (point: SweepPoint) => Cell]

export interface SweepTable {
  heads: string[]
  row(point: SweepPoint): (string | number)[]
}

/** A row is always one line, so that shards can be joined line by line. */
const remarksOf = ({ failure, warnings }: SweepPoint): string =>
  [...(failure ? [failure.message] : []), ...warnings].join(' ').replace(/\s+/g, ' ')

/** The columns depend on the request alone, so every shard has the same. */
export function sweepTable(
  { unknowns }: Model,
  sweep: Sweep,
  { audit, noise }: { audit: boolean; noise: boolean },
): SweepTable {
  const names = unknowns.map(({ name }) => name)
  const given = (isWanted: boolean | undefined, ...columns: Column[]): Column[] => (isWanted ? columns : [])
  const own = [
    ...sweep.vary.map(({ name }, axis): Column => [name, ({ at }) => at[axis]]),
    ...names.map((name, i): Column => [name, ({ final }) => final?.[i]]),
  ]
  const measures: Column[] = [
    ...names.flatMap((name, i): Column[] => [
      [`${name}_min`, ({ min }) => min?.[i]],
      [`${name}_max`, ({ max }) => max?.[i]],
    ]),
    ...given(
      sweep.maxima !== undefined,
      [`${sweep.maxima}_maxima`, ({ maxima }) => maxima && JSON.stringify(maxima)],
      ['resting', ({ maxima, resting }) => maxima && Number(resting ?? false)],
    ),
    ...given(
      sweep.stability,
      ['stability', ({ stability }) => stability?.verdict],
      ...names.map((name): Column => [
        `${name}_equilibrium`,
        ({ stability }) => new Map(Object.entries(stability?.state ?? {})).get(name),
      ]),
      ['critical_order', ({ stability }) => stability?.criticalOrder],
      ['equilibria', ({ stability }) => stability?.found],
      ['stable_equilibria', ({ stability }) => stability?.stable],
    ),
    ...given(
      sweep.lyapunov,
      ['lyapunov', ({ lyapunov }) => lyapunov?.exponent],
      ['lyapunov_uncertainty', ({ lyapunov }) => lyapunov?.uncertainty],
    ),
    ...given(audit, ['error.estimate', ({ estimate }) => estimate]),
    ...given(noise, ['seed', ({ seed }) => seed]),
    ['status', ({ failure }) => failure?.cause ?? 'ok'],
    ['message', remarksOf],
  ]
  const columns = [...own, ...measures]
  const heads = new Set<string>()
  for (let [head] of columns) {
    while (heads.has(head)) head += '_'
    heads.add(head)
  }
  return { heads: [...heads], row: (point) => columns.map(([, cell]) => cell(point) ?? '') }
}
