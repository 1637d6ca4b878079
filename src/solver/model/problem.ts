import type { NewtonSolver } from '../math/newton-matrix'
import { patternOf, type SparsePattern } from '../math/sparse-pattern'
import type { BoundModel } from './bind'
import { type Clock, clockFor } from './clock'
import { gradients } from './differentiate'
import { evaluate } from './evaluate'
import { type Application, containing, type Expr } from './expression'
import { generate, type VectorFunction } from './generate'
import type { Kernel } from './kernel'
import { type Form, reduce, type System } from './reduce'
import { findSegments, type Segment } from './switches'

export interface Jacobian {
  pattern: SparsePattern
  /** Writes ∂f/∂y in the order of the pattern. */
  evaluate: VectorFunction
  /** True if f is linear in y, with constant coefficients. */
  isConstant: boolean
  /** True if f takes a root or logarithm of the state, whose slope has no bound at the edge of its domain. */
  isSteep: boolean
  /** Solves with Newton's matrix by iteration, where its factors would be too large. */
  iterative?(block: number): NewtonSolver
}

/** The equations y = P + c f + d I^q f, ready to be solved. */
export interface Problem {
  size: number
  start: number
  end: number
  clock: Clock
  kernels: readonly Kernel[]
  initial: Float64Array
  /** P is `initial` plus these powers of ψ(t) − ψ(t0), which come from the initial derivatives. */
  powers: readonly { component: number; coefficient: number; power: number }[]
  rhs: VectorFunction
  jacobian: Jacobian
  /** The components that have noise, and a function that writes their g in that order. */
  noise: { components: readonly number[]; coefficients: VectorFunction }
  /** Found on demand, since only adaptive steps can use them. */
  segments(): Segment[]
  /** The names of the first components, which are the model's unknowns. */
  names: readonly string[]
  /** On a grid, each field fills a stretch of the state, and these are the ends of the stretches. */
  extents?: readonly number[]
  /** Writes the model's unknowns and then its quantities, each over the whole grid if there is one. */
  observe: VectorFunction
  /** How many numbers that is. */
  observedSize: number
}

/** A Jacobian does not show these jumps. */
const JUMPING = new Set(['<', '<=', '>', '>=', '==', 'sign', 'floor', 'mod'])

const takesRoot = ({ op, args }: Application): boolean =>
  op === 'sqrt' ||
  op === 'log' ||
  op === 'log10' ||
  (op === 'pow' && args[1].op === 'number' && !Number.isInteger(args[1].value))

/** Whether some operation that passes the test acts on the state. */
function actsOnState(rates: readonly Expr[], test: (node: Application) => boolean): boolean {
  const holdsState = containing((node) => node.op === 'state')
  return rates.some(containing((node) => 'args' in node && test(node) && holdsState(node)))
}

export const jumpsWithState = (rates: readonly Expr[]): boolean =>
  actsOnState(rates, ({ op }) => JUMPING.has(op))

/** What a Jacobian's entries, and the rates that they come from, say about it. */
export function traitsOf(
  rates: readonly Expr[],
  entries: readonly Expr[],
): Pick<Jacobian, 'isConstant' | 'isSteep'> {
  const varies = containing((node) => node.op === 'state' || (node.op === 'variable' && node.name === 't'))
  return {
    isConstant: !entries.some(varies) && !jumpsWithState(rates),
    isSteep: actsOnState(rates, takesRoot),
  }
}

/** The symbolic Jacobian of expressions of the state. Its code is generated when it is first evaluated. */
export function jacobianOf(rates: readonly Expr[]): Jacobian {
  const gradientOf = gradients((leaf) => (leaf.op === 'state' ? leaf.index : undefined))
  const rows = rates.map((rate) => [...gradientOf(rate)].sort(([a], [b]) => a - b))
  const entries = rows.flatMap((row) => row.map(([, entry]) => entry))
  const pattern = patternOf(rows.map((row) => row.map(([column]) => column)))
  let compiled: VectorFunction | undefined
  return {
    pattern,
    evaluate(t, state, out): void {
      compiled ??= generate(entries)
      compiled(t, state, out)
      // An infinite slope, as that of sqrt(y) at 0, is of no use to Newton's method.
      for (let k = 0; k < entries.length; k++) if (!Number.isFinite(out[k])) out[k] = 0
    },
    ...traitsOf(rates, entries),
  }
}

export const compileProblem = (model: BoundModel, form: Form): Problem =>
  compileSystem(model, reduce(model, form))

export function compileSystem(model: BoundModel, { components, inState }: System): Problem {
  const { start, end } = model
  const rates = components.map(({ rate }) => rate)
  const unknowns = model.unknowns.map((_, index): Expr => ({ op: 'state', index }))
  let segments: Segment[] | undefined
  return {
    size: components.length,
    start,
    end,
    clock: clockFor(model.clock, start, end),
    kernels: components.map(({ c, d, q }) => ({ c, d, q })),
    initial: Float64Array.from(components, ({ initial }) => evaluate(initial, { t: start })),
    powers: components.flatMap(({ powers }, component) =>
      powers.map(({ coefficient, power }) => ({
        component,
        coefficient: evaluate(coefficient, { t: start }),
        power,
      })),
    ),
    rhs: generate(rates),
    jacobian: jacobianOf(rates),
    noise: {
      components: components.flatMap(({ noise }, index) => (noise ? [index] : [])),
      coefficients: generate(components.flatMap(({ noise }) => noise ?? [])),
    },
    segments: () => (segments ??= findSegments(rates, start, end)),
    names: model.unknowns.map(({ name }) => name),
    observedSize: unknowns.length + model.quantities.length,
    observe: generate([...unknowns, ...model.quantities.map(({ value }) => inState(value))]),
  }
}
