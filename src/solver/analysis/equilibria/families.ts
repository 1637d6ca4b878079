import { irregular, moved, type RootFinder } from './newton'

const PROBE = 0.01
const MOST_STRIDES = 80

/** A place on a line or surface of equilibria, with an orthonormal basis of its directions there. */
export interface Member {
  point: Float64Array
  tangents: Float64Array[]
}

/** The root found a short way off in a direction, unless Newton's method comes back or strays. */
function neighbour(
  finder: RootFinder,
  point: Float64Array,
  direction: Float64Array,
): Float64Array | undefined {
  const reach = PROBE * (finder.length(point) || 1)
  for (const side of [reach, -reach]) {
    const found = finder.solve(moved(point, direction, side / finder.length(direction)), true)
    const distance = found ? finder.distance(found, point) : 0
    if (distance > 0.3 * reach && distance < 3 * reach) return found
  }
  return undefined
}

/** An ordinary member of a family through a root, off any crossing; undefined if the root is isolated. */
export function memberNear(finder: RootFinder, root: Float64Array, flat: Float64Array[]): Member | undefined {
  const mixed = flat.reduce((sum, vector, k) => moved(sum, vector, irregular(k + 1)))
  for (const direction of flat.length > 1 ? [mixed, ...flat] : flat) {
    const point = neighbour(finder, root, direction)
    if (!point) continue
    const exact = finder.nullSpace(point)
    const candidates = exact.length > 0 ? exact : finder.weakDirections(point)
    const chords = candidates.flatMap((vector) => {
      const found = neighbour(finder, point, vector)
      return found ? [moved(found, point, -1)] : []
    })
    const spanned = finder.orthonormal(chords, 0.2)
    if (spanned.length > 0)
      return { point, tangents: spanned.length < candidates.length ? spanned : candidates }
  }
  return undefined
}

/** Follows a family to where it comes nearest to the target, and never turns into one that crosses it. */
export function walk(
  finder: RootFinder,
  from: Member,
  target: Float64Array,
): Member & { hasSettled: boolean } {
  let { point, tangents } = from
  let share = 1
  for (let stride = 0; stride < MOST_STRIDES; stride++) {
    const gap = moved(target, point, -1)
    const along = moved(gap, finder.across(gap, tangents), -1)
    const length = share * finder.length(along)
    if (length <= 1e-9 * finder.length(gap) + 1e-13 * finder.length(point) || share < 1e-6)
      return { point, tangents, hasSettled: true }
    const guess = moved(point, along, share)
    const next = finder.solve(guess, true)
    const isNearer =
      next &&
      finder.distance(next, guess) <= 0.3 * length &&
      finder.distance(next, target) < finder.length(gap)
    if (!isNearer) {
      share /= 2
      continue
    }
    const flat = finder.nullSpace(next)
    if (flat.length === tangents.length) tangents = flat
    point = next
    share = Math.min(1, 1.5 * share)
  }
  return { point, tangents, hasSettled: false }
}

/** Whether the straight line between two roots consists of roots. */
export function areJoined(finder: RootFinder, a: Float64Array, b: Float64Array): boolean {
  const chord = moved(b, a, -1)
  return [0.381966, 0.723607].every((share) => finder.isRoot(moved(a, chord, share)))
}

export function leadsTo(finder: RootFinder, from: Member, to: Member): boolean {
  if (from.tangents.length > to.tangents.length) return false
  const { point, tangents } = walk(finder, from, to.point)
  return (
    finder.distance(point, to.point) < 1e-6 * (1 + finder.length(point)) &&
    tangents.every((tangent) => finder.length(finder.across(tangent, to.tangents)) < 0.05)
  )
}
