import { uniforms } from '../../math/random'
import type { Progress } from '../../settings'
import { areJoined, leadsTo, type Member, memberNear, walk } from './families'
import { irregular, moved, RootFinder } from './newton'
import type { Steady } from './steady'

const SEED = 1
/** Bounds the search, in about as many multiplications. */
const WORK = 4e7
const MOST_FACTORINGS = 20_000
const MOST_FAMILIES = 8
const MOST_CURVED = 24
/** A far start takes dozens of steps, which a larger model cannot spare. */
const MOST_FOR_FAR_STARTS = 30
const MOST_ROOTS = 400
/** This many scales away, rounding alone can flatten an f that only tends to 0. */
const FLAT_BEYOND = 1e10

export interface Search {
  finder: RootFinder
  isolated: Float64Array[]
  /** Each by its member nearest to the last of the visited states. */
  families: Member[]
  starts: number
  isCutShort: boolean
}

/** An unknown that stays at 0 takes the largest size of the others. */
function scalesOf(visited: readonly Float64Array[]): Float64Array {
  const sizes = visited[0].map((_, j) => visited.reduce((most, y) => Math.max(most, Math.abs(y[j])), 0))
  const largest = Math.max(...sizes) || 1
  return sizes.map((size) => Math.max(size || largest, 1e-6 * largest))
}

/** Starts of many sizes and signs, some on faces where unknowns are 0. */
function randomStart(
  k: number,
  scales: Float64Array,
  visited: readonly Float64Array[],
  random: () => number,
): Float64Array {
  const spread = (decades: number): number => 10 ** (decades * (2 * random() - 1))
  const near = visited[Math.floor(random() * visited.length)]
  const negatives = random() < 0.5 ? 0 : 0.5
  const zeros = random() < 0.4 ? random() : 0
  const common = spread(9)
  return scales.map((scale, j) => {
    if (random() < zeros && scales.length > 1) return 0
    const sign = random() < negatives ? -1 : 1
    if (k % 5 === 0) return near[j] + scale * (2 * random() - 1)
    if (k % 5 === 1) return sign * scale * spread(1.3)
    if (k % 5 === 2) return sign * scale * spread(4)
    return sign * (k % 5 === 3 ? spread(1.5) : scale * common * spread(1))
  })
}

class Collection {
  readonly isolated: Float64Array[] = []
  readonly families: { shown: Member; members: Member[] }[] = []
  private curved = 0

  constructor(
    private readonly finder: RootFinder,
    private readonly steady: Steady,
    private readonly anchor: Float64Array,
  ) {}

  add(root: Float64Array): void {
    const { finder } = this
    if (this.isolated.length >= MOST_ROOTS || this.isolated.some((known) => this.isSame(known, root))) return
    const flat = finder.nullSpace(root)
    if (flat.length === 0) {
      if (!this.isAsymptote(root) && !this.liesOnFamily(root)) this.isolated.push(this.rounded(root))
      return
    }
    if (finder.length(root) > FLAT_BEYOND) return
    if (this.families.some(({ members }) => areJoined(finder, members[0].point, root))) return
    const member = memberNear(finder, root, flat)
    if (!member) this.isolated.push(this.rounded(root))
    else if (!this.steady.saturates(root)) this.addMember(member)
  }

  /** For a root whose Jacobian seems regular. */
  private liesOnFamily(root: Float64Array): boolean {
    const { finder } = this
    const weak = finder.weakDirections(root)
    const member = weak.length > 0 ? memberNear(finder, root, weak) : undefined
    if (!member || finder.distance(walk(finder, member, root).point, root) > 1e-6 * finder.length(root))
      return false
    this.addMember(member)
    return true
  }

  /** Of the numbers that f cannot tell from the root, the shortest. */
  private rounded(root: Float64Array): Float64Array {
    for (const digits of [2, 4, 6]) {
      const short = root.map((value) => Number(value.toPrecision(digits)))
      if (this.finder.isRoot(short) && this.isSame(root, short)) return short
    }
    return root
  }

  private isSame(a: Float64Array, b: Float64Array): boolean {
    const within = (share: number, floor: number): boolean =>
      a.every((value, j) => Math.abs(value - b[j]) <= share * Math.abs(value) + floor * this.finder.scales[j])
    // A multiple root is found only roughly, but f is then 0 all the way between two finds.
    return within(1e-9, 0) || (within(0.01, 1e-4) && areJoined(this.finder, a, b))
  }

  /** Where f only tends to 0, as tanh(y) − 1 does, rounding makes roots of a whole stretch. */
  private isAsymptote(root: Float64Array): boolean {
    const { finder } = this
    const error = finder.uncertainty(root)
    const blur = finder.length(error) / finder.length(root)
    if (!(blur > 1e-6) || finder.length(root) === 0) return false
    return blur === Infinity || [0.02, -0.02].some((share) => finder.isRoot(moved(root, error, share / blur)))
  }

  private addMember(member: Member): void {
    const { finder, families } = this
    if (this.steady.saturates(member.point)) return
    if (families.length >= MOST_FAMILIES || ++this.curved > MOST_CURVED) return
    const shown = walk(finder, member, this.anchor)
    const known = families.find((family) =>
      [family.shown, ...family.members.slice(0, 4)].some(
        (other) => leadsTo(finder, shown, other) || leadsTo(finder, member, other),
      ),
    )
    if (!known) {
      if (shown.hasSettled || families.length === 0) families.push({ shown, members: [member] })
      return
    }
    known.members.push(member)
    if (finder.distance(shown.point, this.anchor) < 0.999 * finder.distance(known.shown.point, this.anchor))
      known.shown = shown
  }
}

/** `visited` holds the initial state, and then any states along the solution. */
export function search(steady: Steady, visited: Float64Array[], progress?: Progress): Search {
  const n = steady.field.size
  const finder = new RootFinder(steady.field, scalesOf(visited))
  const anchor = visited[visited.length - 1]
  const found = new Collection(finder, steady, anchor)
  const random = uniforms(SEED)
  const stepWork = n * n * (4 + n / 16) + 4 * steady.field.operations
  const allowed = Math.max(30, Math.min(MOST_FACTORINGS, WORK / stepWork))
  const planned = Math.min(400, 80 + 40 * n)
  let starts = 0
  const tryFrom = (start: Float64Array, isDamped: boolean): void => {
    if (finder.factorings > allowed) return
    if (starts++ % 16 === 0) progress?.(Math.min(1, Math.max(starts / planned, finder.factorings / allowed)))
    const root = finder.solve(start, isDamped)
    if (root) found.add(root)
  }

  for (const start of [anchor, new Float64Array(n), visited[0]]) tryFrom(start, true)
  for (let k = 1; k < visited.length; k += Math.ceil(visited.length / 12)) tryFrom(visited[k], true)
  for (const far of [1e4, -1e4, 1e8, -1e8, 1e13, -1e13])
    if (n <= MOST_FOR_FAR_STARTS)
      tryFrom(
        finder.scales.map((scale, j) => far * scale * irregular(j)),
        false,
      )
  for (let k = 0; k < planned; k++) tryFrom(randomStart(k, finder.scales, visited, random), k % 2 === 0)
  // Roots that were missed tend to lie between, beyond or opposite those that were found.
  for (let round = 0, count = 0; round < 3 && found.isolated.length > count; round++) {
    count = found.isolated.length
    const nearest = found.isolated
      .toSorted((a, b) => finder.distance(a, anchor) - finder.distance(b, anchor))
      .slice(0, 8)
    nearest.forEach((a, i) => {
      tryFrom(moved(a, a, -2), true)
      for (const b of nearest.slice(0, i))
        for (const share of [0.48, -1, 2]) tryFrom(moved(a, moved(b, a, -1), share), true)
    })
  }
  const families = found.families.map(({ shown }) => shown)
  return { finder, isolated: found.isolated, families, starts, isCutShort: finder.factorings > allowed }
}
