import { patternOf, type SparsePattern } from '../../math/sparse-pattern'
import { add, call, div, mul, sub, substitution, sum } from '../../model/algebra'
import type { BoundModel } from '../../model/bind'
import { gradients } from '../../model/differentiate'
import { evaluate } from '../../model/evaluate'
import { constant, containing, type Expr, folding, ONE, postOrder, ZERO } from '../../model/expression'
import { generate, type VectorFunction } from '../../model/generate'
import type { Kernel } from '../../model/kernel'
import { reduce } from '../../model/reduce'

/** A slope this far below the terms that it is made of is what rounding has left of 0. */
const CANCELLED = 1e-12
const PERIODIC = new Set(['sin', 'cos', 'tan', 'mod', 'floor'])
const SATURATING = new Set(['exp', 'sech', 'erfc', 'cosh', 'pow', 'tanh', 'erf'])

const abs = (a: Expr): Expr => call('abs', a)
const state = (index: number): Expr => ({ op: 'state', index })

/** The size of an expression's terms: its rounding error is about ε times this. */
const termSizes = (): ((expr: Expr) => Expr) =>
  folding<Expr>((node, sizes) => {
    if (!('args' in node)) return abs(node)
    const [a, b] = node.args
    if (node.op === 'add' || node.op === 'neg') return sum(sizes)
    if (node.op === 'mul') return call('max', mul(sizes[0], abs(b)), mul(abs(a), sizes[1]))
    if (node.op === 'div') return div(sizes[0], abs(b))
    if (node.op === 'if') return call('if', a, sizes[1], sizes[2])
    if (node.op === 'log') return add(abs(node), ONE)
    if (node.op === 'sin' || node.op === 'cos') return add(abs(node), call('min', sizes[0], constant(1000)))
    return abs(node)
  })

/** Functions of the state with their slopes, and the sizes that say when either is 0 but for rounding. */
export class Field {
  readonly size: number
  /** How many operations f and its slopes take. */
  readonly operations: number
  readonly pattern: SparsePattern
  /** f, and then the sizes of its terms. */
  readonly values: VectorFunction
  private readonly entries: VectorFunction
  private readonly buffer: Float64Array

  constructor(readonly rates: readonly Expr[]) {
    const gradientOf = gradients((leaf) => (leaf.op === 'state' ? leaf.index : undefined))
    const rows = rates.map((rate) => [...gradientOf(rate)].sort(([a], [b]) => a - b))
    const entries = rows.flatMap((row) => row.map(([, entry]) => entry))
    const sizeOf = termSizes()
    this.size = rates.length
    this.operations = postOrder([...rates, ...entries]).length
    this.pattern = patternOf(rows.map((row) => row.map(([column]) => column)))
    this.values = generate([...rates, ...rates.map(sizeOf)])
    this.entries = generate([...entries, ...entries.map(sizeOf)])
    this.buffer = new Float64Array(2 * entries.length)
  }

  /** Writes ∂f/∂y row by row, with 0 for a slope that is not finite. False if there is such a slope. */
  jacobian(y: Float64Array, out: Float64Array, cancelled = CANCELLED): boolean {
    const { size, buffer } = this
    const { rowStart, columns } = this.pattern
    let isFinite = true
    this.entries(0, y, buffer)
    out.fill(0)
    for (let i = 0; i < size; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        if (!Number.isFinite(buffer[p])) isFinite = false
        else if (!(Math.abs(buffer[p]) <= cancelled * buffer[columns.length + p]))
          out[i * size + columns[p]] = buffer[p]
      }
    }
    return isFinite
  }
}

/** The equations of a model at rest, and the system whose linearisation decides stability. */
export interface Steady {
  /** The positions in the model of the unknowns that are searched for. */
  kept: number[]
  initial: Float64Array
  /** In the kept unknowns, with all their derivatives at 0. */
  field: Field
  /** The same with a helper for each lower derivative; `field` itself if there is none. */
  dynamics: Field
  kernels: Kernel[]
  /** The state of `dynamics` at rest. */
  lift(y: Float64Array): Float64Array
  isPeriodic: boolean
  /** Whether a function such as exp has left the range of floating point there. */
  saturates(y: Float64Array): boolean
}

export const sameKernel = (a: Kernel, b: Kernel): boolean =>
  a.c === b.c && a.d === b.d && Math.abs(a.q - b.q) < 1e-14

/** Leaves out each unknown that no right-hand side reads, and then those that only such unknowns read. */
export function unknownsRead({ unknowns }: BoundModel): number[] {
  const reads = unknowns.map(({ rate }) =>
    postOrder([rate]).flatMap((node) => (node.op === 'unknown' ? [node.index] : [])),
  )
  const readers = new Int32Array(unknowns.length)
  for (const index of reads.flat()) readers[index]++
  const unread = unknowns.flatMap((_, i) => (readers[i] === 0 ? [i] : []))
  for (const i of unread) for (const index of reads[i]) if (--readers[index] === 0) unread.push(index)
  return unknowns.flatMap((_, i) => (readers[i] > 0 ? [i] : []))
}

function saturationTest(nodes: readonly Expr[]): Steady['saturates'] {
  const watched = nodes.flatMap((node) => {
    if (!('args' in node) || !SATURATING.has(node.op)) return []
    if (node.op === 'tanh') return [call('sech', node.args[0])]
    if (node.op === 'erf') return [call('erfc', abs(node.args[0]))]
    return [node.op === 'pow' ? call('if', call('==', node.args[0], ZERO), ONE, node) : node]
  })
  if (watched.length === 0) return () => false
  const write = generate(watched)
  const values = new Float64Array(watched.length)
  return (y) => {
    write(0, y, values)
    return values.some((value) => Math.abs(value) < 1e-100 || Math.abs(value) > 1e100)
  }
}

export function steadySystem(model: BoundModel, kept: number[]): Steady {
  const own = kept.map((i) => model.unknowns[i].derivatives)
  const isPlain = own.every((list) => list.length === 1 && sameKernel(list[0].kernel, own[0][0].kernel))
  const all = reduce(model, isPlain ? 'unsplit' : 'direct').components
  const isKept = new Set(kept)
  const used = all.flatMap(({ of }, i) => (isKept.has(of.unknown) ? [i] : []))
  const places = new Map(used.map((index, place) => [index, place]))
  const placeOf = (index: number): number => places.get(index) ?? 0
  const renumber = substitution((leaf) => (leaf.op === 'state' ? state(placeOf(leaf.index)) : undefined))
  const components = used.map((i) => all[i])
  const dynamics = new Field(components.map(({ rate }) => renumber(rate)))
  const initial = Float64Array.from(kept, (i) => evaluate(all[i].initial, { t: model.start }))

  // The helper of a non-singular derivative rests at y − y0, and every other helper at 0.
  const resting = components.map(({ of }, k): Expr => {
    if (k < kept.length) return state(k)
    const owner = placeOf(of.unknown)
    return of.order === undefined ? sub(state(owner), constant(initial[owner])) : ZERO
  })
  const atRest = substitution((leaf) => {
    if (leaf.op !== 'unknown') return undefined
    return leaf.order ? ZERO : state(placeOf(leaf.index))
  })
  const hasHelpers = components.length > kept.length
  const field = hasHelpers ? new Field(kept.map((i) => atRest(model.unknowns[i].rate))) : dynamics
  const writeResting = hasHelpers ? generate(resting) : undefined
  const holdsState = containing((node) => node.op === 'state')
  const nodes = postOrder(field.rates).filter(holdsState)
  return {
    kept,
    initial,
    field,
    dynamics,
    kernels: components.map(({ c, d, q }) => ({ c, d, q })),
    lift(y): Float64Array {
      const lifted = new Float64Array(components.length)
      lifted.set(y)
      writeResting?.(0, y, lifted)
      return lifted
    },
    isPeriodic: nodes.some(({ op }) => PERIODIC.has(op)),
    saturates: saturationTest(nodes),
  }
}
