import { InputError } from '../errors'
import { div, sub } from './algebra'
import { partialDerivative } from './differentiate'
import { type Application, containing, type Expr, postOrder } from './expression'
import { generateOfTime } from './generate'
import { knotsUpTo } from './series'

/** Two neighbouring floating-point times between which a formula changes its branch. */
interface Switch {
  before: number
  after: number
}

/** A stretch of time on which the right-hand side has no jump or kink that depends on t alone. */
export interface Segment {
  start: number
  end: number
  /** The first and last time at which the formulas take this segment's branches. */
  first: number
  last: number
  /** The peaks of smooth pulses, which a long step could miss altogether. */
  landmarks: number[]
}

const FIRST_SAMPLES = 512
const MOST_SWITCHES = 100_000
const MOST_LANDMARKS = 500

/** Finds where a piecewise constant function changes, by bisection between the given times. */
function changes(branch: (t: number) => number, times: readonly number[]): Switch[] {
  const found: Switch[] = []
  function bisect(low: number, atLow: number, high: number, atHigh: number): void {
    if (atLow === atHigh || (Number.isNaN(atLow) && Number.isNaN(atHigh))) return
    const middle = (low + high) / 2
    if (middle <= low || middle >= high) {
      if (found.push({ before: low, after: high }) > MOST_SWITCHES) {
        throw new InputError(
          `the model switches more than ${MOST_SWITCHES} times, which is the limit; shorten the span`,
        )
      }
      return
    }
    const atMiddle = branch(middle)
    bisect(low, atLow, middle, atMiddle)
    bisect(middle, atMiddle, high, atHigh)
  }
  const values = times.map(branch)
  for (let i = 1; i < times.length; i++) bisect(times[i - 1], values[i - 1], times[i], values[i])
  return found
}

const ascending = (times: number[]): number[] => times.sort((a, b) => a - b)
const sides = (switches: Switch[]): number[] => switches.flatMap(({ before, after }) => [before, after])

/** Where g turns, sampled ever more finely until the turns are few beside the samples. */
function turningPoints(g: Expr, known: number[], start: number, end: number): number[] {
  const slopeExpr = partialDerivative(g, 't')
  if (slopeExpr.op === 'number') return []
  const slope = generateOfTime(slopeExpr)
  for (let count = FIRST_SAMPLES; ; count *= 8) {
    // The uneven spacing keeps a periodic g from looking the same at every sample.
    const grid = Array.from(
      { length: count },
      (_, i) => start + ((end - start) * (i + ((i * i * Math.SQRT2) % 1))) / count,
    )
    const turns = changes((t) => (slope(t) > 0 ? 1 : 0), ascending([...grid, ...known]))
    if (turns.length * 8 < count) return turns.map(({ before }) => before)
  }
}

/** The function g of an operation that branches, and the branch that a value of g selects. */
function guardOf({ op, args: [a, b], series }: Application): [Expr, (g: number) => number] | undefined {
  const table = series?.table
  if (table) return [a, (g) => knotsUpTo(table, g)]
  switch (op) {
    case '<':
    case '>=':
    case 'min':
    case 'max':
      return [sub(a, b), (g) => (g < 0 ? 1 : 0)]
    case '>':
    case '<=':
      return [sub(a, b), (g) => (g > 0 ? 1 : 0)]
    case 'abs':
      return [a, (g) => (g < 0 ? 1 : 0)]
    case 'sign':
      return [a, Math.sign]
    case 'floor':
      return [a, Math.floor]
    case 'mod':
      return [div(a, b), Math.floor]
    default:
      return undefined
  }
}

/** Where a pulse such as exp(−g²), 1/(1 + g²) or sech(g) has its peak. */
function peaksOf(
  { op, args: [a, b] }: Application,
  isOfTime: (expr: Expr) => boolean,
  start: number,
  end: number,
): number[] {
  const inner = op === 'div' ? b : a
  if (!isOfTime(inner)) return []
  if (op === 'exp' || op === 'div' || (op === 'pow' && b.op === 'number' && (b.value < 0 || b.value > 16))) {
    return turningPoints(inner, [start, end], start, end)
  }
  if (op !== 'sech' && op !== 'cosh' && op !== 'tanh' && op !== 'erf' && op !== 'erfc' && op !== 'atan')
    return []
  const g = generateOfTime(inner)
  const times = ascending([start, end, ...turningPoints(inner, [start, end], start, end)])
  return changes((t) => (g(t) > 0 ? 1 : 0), times).map(({ before }) => before)
}

/** Cuts the span at the switches. Those within rounding of each other, or of an end, count as one. */
function cut(switches: Switch[], start: number, end: number): Segment[] {
  const rounding = 16 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end))
  let segment: Segment = { start, end, first: start, last: end, landmarks: [] }
  const segments = [segment]
  for (const { before, after } of switches.sort((a, b) => a.before - b.before)) {
    if (before - segment.first <= rounding) segment.first = Math.max(segment.first, after)
    else if (end - after <= rounding) segment.last = Math.min(segment.last, before)
    else {
      // Of 1.5 and 1.4999999999999998, the user wrote the shorter.
      segment.end = String(before).length < String(after).length ? before : after
      segment.last = before
      segment = { start: segment.end, end, first: after, last: end, landmarks: [] }
      segments.push(segment)
    }
  }
  return segments
}

export function findSegments(rates: readonly Expr[], start: number, end: number): Segment[] {
  const holdsTime = containing((node) => node.op === 'variable' && node.name === 't')
  const holdsOther = containing(
    (node) => node.op === 'state' || (node.op === 'variable' && node.name !== 't'),
  )
  const isOfTime = (expr: Expr): boolean => holdsTime(expr) && !holdsOther(expr)

  const switchesOf = new Map<Expr, Switch[]>()
  const landmarks: number[] = []
  for (const node of postOrder(rates, { has: (part) => !holdsTime(part) })) {
    if (!('args' in node)) continue
    const peaks = peaksOf(node, isOfTime, start, end)
    // A force with very many peaks holds the step down by itself.
    if (peaks.length <= MOST_LANDMARKS) landmarks.push(...peaks)
    const [guard, branchOf] = guardOf(node) ?? []
    if (!guard || !branchOf || !isOfTime(guard)) continue
    // Between its own switches and turns g is monotonic, so bisection misses no branch, however brief.
    const known = [start, end, ...postOrder([guard]).flatMap((part) => sides(switchesOf.get(part) ?? []))]
    const times = ascending([...known, ...turningPoints(guard, known, start, end)])
    const g = generateOfTime(guard)
    switchesOf.set(
      node,
      changes((t) => branchOf(g(t)), times),
    )
  }

  const segments = cut([...switchesOf.values()].flat(), start, end)
  let index = 0
  for (const time of ascending(landmarks)) {
    while (time > segments[index].end) index++
    const { first, last, landmarks: kept } = segments[index]
    if (Math.min(time - (kept.at(-1) ?? first), last - time) > 1e-7 * (end - start)) kept.push(time)
  }
  return segments
}
