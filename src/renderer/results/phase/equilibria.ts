import type { Equilibrium } from '../../../solver/analysis/checks/findings'
import type { LegendEntry } from '../../charts/legend'
import type { Ring } from '../../charts/plane'
import { fitScale, type Scale } from '../../charts/scale'
import type { Space } from '../../charts/space'

type Verdict = Equilibrium['verdict']

export interface PlacedEquilibria {
  points: { at: number[]; verdict: Verdict }[]
  /** Each as its two ends on every axis. A family's line has no verdict. */
  lines: { ends: Float64Array[]; verdict?: Verdict }[]
  outside: number
}

/** The axes grow by at most this share of their length to take in an equilibrium. */
const REACH = 0.5
const FILLED: Record<Verdict, number> = { stable: 1, undecided: 0.35, unstable: 0 }
/** A step this small beside a direction's largest is rounding. */
const NEGLIGIBLE = 1e-9

/** The part of the line through `at` along `direction` that lies within the scales. */
function lineWithin(at: number[], direction: number[], scales: Scale[]): Float64Array[] | undefined {
  let [from, to] = [-Infinity, Infinity]
  for (const [k, { range }] of scales.entries()) {
    if (direction[k] === 0 && (at[k] < range[0] || at[k] > range[1])) return undefined
    if (direction[k] === 0) continue
    const crossings = range.map((end) => (end - at[k]) / direction[k])
    from = Math.max(from, Math.min(...crossings))
    to = Math.min(to, Math.max(...crossings))
  }
  if (!(from < to && to < Infinity)) return undefined
  return at.map((value, k) => Float64Array.of(value + from * direction[k], value + to * direction[k]))
}

function projected(direction: Record<string, number>, names: string[]): number[] {
  const least = NEGLIGIBLE * Math.max(...Object.values(direction).map(Math.abs))
  return names.map((name) => (Math.abs(direction[name] ?? 0) > least ? direction[name] : 0))
}

const isWithin = (state: Equilibrium['state'], names: string[], scales: Scale[], reach = 0): boolean =>
  names.every(
    (name, k) => !Object.hasOwn(state, name) || Math.abs(scales[k].place(state[name]) - 0.5) <= 0.5 + reach,
  )

/** Scales for the columns of each axis and the equilibria near them. */
export function fittedScales(equilibria: Equilibrium[], names: string[], columns: Float64Array[][]): Scale[] {
  const own = columns.map((axis) => fitScale(axis))
  const near = equilibria.filter(({ state }) => isWithin(state, names, own, REACH))
  if (near.length === 0) return own
  return names.map((name, k) =>
    fitScale([...columns[k], Float64Array.from(near, ({ state }) => state[name])]),
  )
}

/** Where the equilibria lie on the scales. One is a line along an axis that it leaves free, such as t. */
export function placeEquilibria(
  equilibria: Equilibrium[],
  names: string[],
  scales: Scale[],
): PlacedEquilibria {
  const placed: PlacedEquilibria = { points: [], lines: [], outside: 0 }
  for (const { state, family, verdict } of equilibria) {
    const free = names.filter((name) => !Object.hasOwn(state, name))
    if (free.length === names.length) continue
    const at = names.map((name, k) => (free.includes(name) ? scales[k].valueAt(0.5) : state[name]))
    const lines = [
      ...free.map((name) => ({ direction: { [name]: 1 }, verdict })),
      ...(family?.directions ?? []).map((direction) => ({ direction, verdict: undefined })),
    ].flatMap(({ direction, verdict }) => {
      const step = projected(direction, names)
      const ends = verdict || free.length === 0 ? lineWithin(at, step, scales) : undefined
      return ends ? [{ ends, verdict }] : []
    })
    placed.lines.push(...lines)
    if (isWithin(state, names, scales)) placed.points.push({ at, verdict })
    else if (lines.length === 0) placed.outside++
  }
  return placed
}

export function equilibriumMarks(
  { points, lines }: PlacedEquilibria,
  colour: string,
): { lines: Space['curves']; rings: Ring[]; key: LegendEntry[] } {
  const pen = { colour, width: 1.25, opacity: 0.8 }
  const verdicts = [...new Set(points.map(({ verdict }) => verdict))].sort()
  return {
    lines: lines.map(({ ends: [x, y, z], verdict }) => ({
      x,
      y,
      z,
      pen: { ...pen, dashed: verdict === 'unstable' },
    })),
    rings: points.map(({ at, verdict }) => ({ at, colour, filled: FILLED[verdict] })),
    key: [
      ...verdicts.map((verdict) => ({ label: `${verdict} equilibrium`, pen, ring: FILLED[verdict] })),
      ...(lines.some(({ verdict }) => !verdict) ? [{ label: 'family of equilibria', pen }] : []),
    ],
  }
}
