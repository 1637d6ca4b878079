import { InputError } from '../../errors'
import { listed } from '../../format'
import type { BoundModel } from '../../model/bind'
import { containing } from '../../model/expression'
import { isNonSingular, type Kernel } from '../../model/kernel'
import type { Progress } from '../../settings'
import type { Equilibrium } from '../checks/findings'
import type { Member } from './families'
import { search, type Search } from './search'
import { linearise } from './spectrum'
import { judge, type Judgement, type Orders } from './stability'
import { type Steady, steadySystem, unknownsRead } from './steady'

const MOST_UNKNOWNS = 400
const MOST_LISTED = 64
/** Bounds the eigenvalue work, summed over the equilibria. */
const SPECTRUM_WORK = 5e7

export interface EquilibriumOptions {
  /** States along the solution, in the order of time, each with one value for every unknown. */
  hints?: Float64Array[]
  progress?: Progress
  /** The same model with another common order, for the critical order under a non-singular kernel. */
  atOrder?: (order: number) => BoundModel
}

export interface Equilibria {
  equilibria: Equilibrium[]
  notes: string[]
}

function ordersOf(model: BoundModel, steady: Steady, { atOrder }: EquilibriumOptions): Orders | undefined {
  if (steady.dynamics !== steady.field) return undefined
  const highest = ({ unknowns }: BoundModel): { order: number; kernel: Kernel } =>
    unknowns[steady.kept[0]].derivatives[0]
  const { order } = highest(model)
  if (!isNonSingular(model.operator)) return { order }
  if (!atOrder) return order < 1 ? { order } : undefined
  const known = new Map<number, Kernel>()
  const kernelAt = (at: number): Kernel => {
    try {
      const kernel = known.get(at) ?? highest(atOrder(at)).kernel
      known.set(at, kernel)
      return kernel
    } catch (error) {
      // A normalization need not be positive at every order. Such an order counts as the one in use.
      if (error instanceof InputError) return highest(model).kernel
      throw error
    }
  }
  return { order, kernelAt }
}

/** The isolated equilibria to report: without negative values first, then by size. */
function chosen(
  steady: Steady,
  { isolated, finder }: Search,
  visited: Float64Array[],
  notes: string[],
): Float64Array[] {
  const ranked = isolated
    .map((root) => ({
      root,
      away: visited.reduce((least, y) => Math.min(least, finder.distance(root, y)), Infinity),
    }))
    .sort((a, b) => a.away - b.away)
  const { size } = steady.dynamics
  let most = Math.max(1, Math.min(MOST_LISTED, Math.floor(SPECTRUM_WORK / (size * size * (size + 200)))))
  if (steady.isPeriodic && ranked.length > 12 && ranked[ranked.length - 1].away > 1000) {
    most = Math.min(most, Math.max(5, ranked.filter(({ away }) => away < 0.5).length))
    notes.push(`The equilibria seem to repeat without end; the ${most} nearest to the solution are listed.`)
  } else if (ranked.length > most) {
    notes.push(
      `Of the ${ranked.length} isolated equilibria found, the list holds the ${most} nearest to the solution.`,
    )
  }
  const isNegative = (y: Float64Array): number => Number(y.some((value) => value < 0))
  const count = (y: Float64Array): number => y.filter((value) => value !== 0).length
  return ranked
    .slice(0, most)
    .map(({ root }) => root)
    .sort(
      (a, b) => isNegative(a) - isNegative(b) || count(a) - count(b) || finder.length(a) - finder.length(b),
    )
}

function messageOf({ verdict, reason, remarks = [] }: Judgement, dimension: number, place: string): string {
  const shape = ['line', 'surface'][dimension - 1] ?? `${dimension}-dimensional set`
  const opening = dimension
    ? `One of a ${shape} of equilibria, the nearest to ${place}. Across the ${shape} it is ${verdict} here`
    : { stable: 'Locally asymptotically stable', unstable: 'Unstable', undecided: 'Undecided' }[verdict]
  const drift =
    dimension && verdict === 'stable'
      ? [`A start nearby settles on the ${shape}, but not at this very point.`]
      : []
  return [`${opening}: ${reason}.`, ...drift, ...remarks].join(' ')
}

/** The direction with 1 as its largest entry. */
function plainDirection(tangent: Float64Array): Float64Array {
  const largest = tangent.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most))
  return tangent.map((value) => (Math.abs(value / largest) < 1e-13 ? 0 : value / largest))
}

function obstacle(model: BoundModel, kept: readonly number[]): string | undefined {
  const holdsTime = containing((node) => node.op === 'variable')
  if (model.axes.length > 0) return 'Equilibria are not searched for in a model with space.'
  if ((kept.length ? kept.map((i) => model.unknowns[i]) : model.unknowns).some(({ rate }) => holdsTime(rate)))
    return 'The equations depend on t, so equilibria are not searched for.'
  if (kept.length === 0) return 'No unknown acts back on itself, so there are no equilibria to search for.'
  if (kept.length > MOST_UNKNOWNS) return `Equilibria are searched for in at most ${MOST_UNKNOWNS} unknowns.`
  return undefined
}

/** The equilibria that a seeded multi-start search finds, each with its stability under the model's operator. */
export function findEquilibria(model: BoundModel, options: EquilibriumOptions = {}): Equilibria {
  const kept = unknownsRead(model)
  const refusal = obstacle(model, kept)
  if (refusal) return { equilibria: [], notes: [refusal] }

  const steady = steadySystem(model, kept)
  const hints = (options.hints ?? [])
    .map((hint) => Float64Array.from(kept, (i) => hint[i]))
    .filter((hint) => hint.every(Number.isFinite))
  const stride = Math.ceil(hints.length / 200)
  const visited = [steady.initial, ...hints.filter((_, k) => (hints.length - 1 - k) % stride === 0)]
  const found = search(steady, visited, options.progress)
  const notes = [
    `Newton's method ran from ${found.starts} ${found.starts === 1 ? 'start' : 'starts'}${found.isCutShort ? ', until its limit on work' : ''}. Such a search can miss an equilibrium.`,
  ]
  const left = model.unknowns.flatMap(({ name }, i) => (kept.includes(i) ? [] : [name]))
  if (left.length > 0)
    notes.push(
      `The search leaves out ${listed(left)}, which the other equations do not read and which may keep changing.`,
    )
  if (model.unknowns.some(({ noise }) => noise))
    notes.push('Equilibria and their stability are those without the noise.')
  if (model.clock) notes.push('The verdicts on stability assume that ψ(t) grows without bound.')

  const orders = ordersOf(model, steady, options)
  const named = (y: Float64Array): Record<string, number> =>
    Object.fromEntries(kept.map((i, j) => [model.unknowns[i].name, y[j] || 0]))
  const describe = ({ point, tangents }: Member): Equilibrium => {
    options.progress?.(1)
    const dimension = tangents.length
    const linear = linearise(steady, found.finder, point)
    const judgement = judge(linear, steady.kernels, dimension, orders)
    const { criticalOrder, region, unstableRoots, formulas } = judgement
    const verdict = dimension && judgement.verdict === 'stable' ? 'undecided' : judgement.verdict
    return {
      state: named(point),
      eigenvalues: linear.modes.map(({ value: { re, im } }) => ({ re, im })),
      stable: verdict === 'stable',
      verdict,
      message: messageOf(
        judgement,
        dimension,
        hints.length ? 'where the solution ends' : 'the initial state',
      ),
      formulas,
      ...(criticalOrder !== undefined && { criticalOrder }),
      ...(region && { region }),
      ...(unstableRoots !== undefined && { unstableRoots }),
      ...(dimension > 0 && { family: { dimension, directions: tangents.map(plainDirection).map(named) } }),
    }
  }
  const isolated = chosen(steady, found, visited, notes).map((point) => ({ point, tangents: [] }))
  return { equilibria: [...isolated, ...found.families].map(describe), notes }
}
