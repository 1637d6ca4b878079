import type { Agreement } from '../../shared/api'
import { placeCount } from '../../solver/io/points'
import type { RunSettings } from '../../solver/settings'
import type { Series, Solution } from '../../solver/solution'
import { columnsOf, mapColumns, rowRange } from './rows'

/** What another machine's rounding can do to a run that is not chaotic, as a share of a series' size. */
const ROUNDING = 1e-9
/** However large an error estimate is, runs that are further apart than this do not agree. */
const LOOSEST = 1e-3
/** The times at which runs on different meshes are compared. */
const MOST_TIMES = 500

export type SolveAt = (points: Pick<RunSettings, 'at' | 'atX' | 'atY'>) => Promise<Solution>

const differs = (why: string): Agreement => ({
  verdict: 'differs',
  message: `The repeat differs from the stored result: ${why}.`,
})

const isSame = (a?: Float64Array, b?: Float64Array): boolean =>
  a?.length === b?.length && (a?.every((value, i) => value === b?.[i]) ?? true)
const shareGrid = (a: Solution, b: Solution): boolean =>
  isSame(a.t, b.t) && isSame(a.x, b.x) && isSame(a.y, b.y)

const outlineOf = ({ series }: Solution): string =>
  JSON.stringify(series.map((one) => [one.name, columnsOf(one).length]))

const endingOf = ({ failure }: Solution): string =>
  failure ? `failed at t = ${Number(failure.time.toPrecision(3))} (${failure.cause})` : 'reached the end'

const sizeOf = ({ values }: Series): number =>
  values.reduce((size, value) => (Number.isFinite(value) ? Math.max(size, Math.abs(value)) : size), 0)

/** The solution at evenly spread ones of its first `count` times. */
function sampled(solution: Solution, count: number): Solution {
  const kept = Math.min(count, MOST_TIMES)
  const rows = rowRange(0, kept).map((k) => Math.round((k * (count - 1)) / Math.max(1, kept - 1)))
  const pick = (values: Float64Array, width: number): Float64Array =>
    new Float64Array(kept * width).map((_, i) => values[rows[Math.floor(i / width)] * width + (i % width)])
  const series = mapColumns(solution.series, (values) => pick(values, placeCount(solution)))
  return { ...solution, t: pick(solution.t, 1), series }
}

/** The largest difference on a common grid, as a share of its series' size. A gap on one side only is infinite. */
function widestGap(stored: Solution, repeat: Solution): { share: number; name: string; time: number } {
  // A quantity may be a residual that is zero but for rounding, so it counts as no smaller than the unknowns.
  const unknowns = repeat.series.filter(({ kind }) => kind === 'unknown').map(sizeOf)
  const widest = { share: 0, name: '', time: 0 }
  for (const [index, series] of repeat.series.entries()) {
    const size = Math.max(sizeOf(series), ...(series.kind === 'quantity' ? unknowns : []))
    const storedColumns = columnsOf(stored.series[index])
    for (const [column, values] of columnsOf(series).entries()) {
      const before = storedColumns[column]
      for (let i = 0; i < values.length; i++) {
        if (values[i] === before[i] || Object.is(values[i], before[i])) continue
        const gap = Math.abs(values[i] - before[i]) / size
        const share = Number.isNaN(gap) ? Infinity : gap
        if (share > widest.share)
          Object.assign(widest, {
            share,
            name: series.name,
            time: repeat.t[Math.floor(i / placeCount(repeat))],
          })
      }
    }
  }
  return widest
}

/** Fixed steps repeat to rounding; an adaptive run may choose other steps, and repeats to its own accuracy. */
function allowance({ error: { basis, digits } }: Solution): number {
  const estimated = basis === 'self' && digits !== undefined ? 10 ** (1 - digits) : 0
  return Math.min(LOOSEST, Math.max(ROUNDING, estimated))
}

/** Whether a repeat gives the stored result. If its points are others, `solveAt` solves at the stored ones. */
export async function agreementOf(stored: Solution, repeat: Solution, solveAt: SolveAt): Promise<Agreement> {
  if (endingOf(stored) !== endingOf(repeat))
    return differs(`it ${endingOf(repeat)}, and the stored run ${endingOf(stored)}`)
  const onOneGrid = shareGrid(stored, repeat)
  let [before, after] = [stored, repeat]
  if (!onOneGrid) {
    const end = repeat.failure ? (repeat.t.at(-1) ?? -Infinity) : Infinity
    before = sampled(stored, stored.t.filter((time) => time <= end).length)
    const [at, atX, atY] = [before.t, before.x, before.y].map((nodes) => nodes && [...nodes])
    if (before.t.length > 0) after = await solveAt({ at, atX, atY })
    if (!shareGrid(before, after)) return differs('it does not cover the same points')
  }
  if (outlineOf(before) !== outlineOf(after)) return differs('it does not have the same series')

  const { share, name, time } = widestGap(before, after)
  if (share === 0 && onOneGrid)
    return { verdict: 'identical', message: 'The repeat gives the stored result exactly.' }
  if (share <= allowance(repeat)) {
    const digits = Math.min(15, Math.floor(-Math.log10(share)))
    return { verdict: 'agrees', message: `The repeat agrees with the stored result to ${digits} digits.` }
  }
  const amount = Number.isFinite(share) ? `off by ${share.toExponential(1)} of its size` : 'not comparable'
  return differs(`${name} is ${amount} at t = ${Number(time.toPrecision(6))}`)
}
