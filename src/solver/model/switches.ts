import { InputError } from '../errors'
import { MAX_SWITCHES } from '../limits'
import { div, sub } from './algebra'
import { type Application, containing, type Expr, folding, postOrder } from './expression'
import { knotsUpTo } from './series'
import { type Signal, signals } from './signals'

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
const MOST_LANDMARKS = 500

const tooManySwitches = (): InputError =>
  new InputError(`the model switches more than ${MAX_SWITCHES} times, which is the limit; shorten the span`)

/** Finds where a piecewise constant function changes, by bisection between the given times. */
function changes(branch: (t: number) => number, times: readonly number[]): Switch[] {
  const found: Switch[] = []
  function bisect(low: number, atLow: number, high: number, atHigh: number): void {
    if (atLow === atHigh || (Number.isNaN(atLow) && Number.isNaN(atHigh))) return
    const middle = (low + high) / 2
    if (middle <= low || middle >= high) {
      if (found.push({ before: low, after: high }) > MAX_SWITCHES) throw tooManySwitches()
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
function turningPoints({ slope }: Signal, known: number[], start: number, end: number): number[] {
  if (!slope) return []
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

/** The g of a pulse, which peaks where g turns, as exp(−g) and 1/g do, or where it is 0, as sech(g) does. */
function pulseOf({ op, args: [a, b] }: Application): [Expr, 'turn' | 'zero'] | undefined {
  if (op === 'div') return [b, 'turn']
  if (op === 'exp' || (op === 'pow' && b.op === 'number' && (b.value < 0 || b.value > 16))) return [a, 'turn']
  return ['sech', 'cosh', 'tanh', 'erf', 'erfc', 'atan'].includes(op) ? [a, 'zero'] : undefined
}

function peaksOf(g: Signal, where: 'turn' | 'zero', start: number, end: number): number[] {
  const turns = turningPoints(g, [start, end], start, end)
  if (where === 'turn') return turns
  return changes((t) => (g.value(t) > 0 ? 1 : 0), ascending([start, end, ...turns])).map(
    ({ before }) => before,
  )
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

  const nodes = postOrder(rates, { has: (part) => !holdsTime(part) }).filter((node) => 'args' in node)
  const pulses = nodes
    .map(pulseOf)
    .filter((pulse) => pulse !== undefined)
    .filter(([g]) => isOfTime(g))
  const guards = nodes.flatMap((node) => {
    const [guard, branchOf] = guardOf(node) ?? []
    return guard && branchOf && isOfTime(guard) ? [{ node, guard, branchOf }] : []
  })
  const signalOf = signals([...pulses.map(([g]) => g), ...guards.map(({ guard }) => guard)])

  const landmarks = pulses.flatMap(([g, where]) => {
    const peaks = peaksOf(signalOf(g), where, start, end)
    // A force with very many peaks holds the step down by itself.
    return peaks.length <= MOST_LANDMARKS ? peaks : []
  })
  const switchesOf = new Map<Expr, Switch[]>()
  const sidesWithin = folding<number[]>((node, ofArgs) => {
    const lists = [...ofArgs, sides(switchesOf.get(node) ?? [])].filter((list) => list.length > 0)
    return lists.length === 1 ? lists[0] : [...new Set(lists.flat())]
  })
  for (const { node, guard, branchOf } of guards) {
    // Between its own switches and turns g is monotonic, so bisection misses no branch, however brief.
    const known = [start, end, ...sidesWithin(guard)]
    const g = signalOf(guard)
    const times = ascending([...known, ...turningPoints(g, known, start, end)])
    switchesOf.set(
      node,
      changes((t) => branchOf(g.value(t)), times),
    )
  }

  const segments = cut([...switchesOf.values()].flat(), start, end)
  if (segments.length > MAX_SWITCHES + 1) throw tooManySwitches()
  let index = 0
  for (const time of ascending(landmarks)) {
    while (time > segments[index].end) index++
    const { first, last, landmarks: kept } = segments[index]
    if (Math.min(time - (kept.at(-1) ?? first), last - time) > 1e-7 * (end - start)) kept.push(time)
  }
  return segments
}
