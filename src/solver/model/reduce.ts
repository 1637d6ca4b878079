import { gamma } from '../math/gamma'
import { div, sub, substitution } from './algebra'
import type { BoundModel, BoundUnknown, Derivative } from './bind'
import { constant, type Expr, isConstant, ZERO } from './expression'
import { type Kernel, powerKernel } from './kernel'

/** One equation y = initial + Σ coefficient · (t − t0)^power + c f + d I^q f, where f is `rate`. */
export interface Component extends Kernel {
  initial: Expr
  powers: { coefficient: Expr; power: number }[]
  rate: Expr
  /** g, where f has the further term g dW/dt. */
  noise?: Expr
  /** The unknown that it belongs to, and which derivative of that it is, if it is one. */
  of: { unknown: number; order?: number }
}

/** A model as integral equations. The first components are the unknowns; the rest are their helpers. */
export interface System {
  components: Component[]
  /** Puts an expression of the unknowns and their derivatives in terms of the state. Derivatives in space stay. */
  inState(expr: Expr): Expr
}

/**
 * `chain` has no order above 1. `unsplit` keeps each gap between two derivatives as one integral. So does
 * `direct`, except that it splits a gap between whole orders, so that y'' gives a classical system.
 */
export type Form = 'chain' | 'direct' | 'unsplit'

const state = (index: number): Expr => ({ op: 'state', index })

class Reduction {
  readonly components: Component[] = []
  /** What each derivative stands for. */
  readonly meanings = new Map<Expr, Expr>()
  private size: number

  constructor(
    unknownCount: number,
    private readonly form: Form,
  ) {
    this.size = unknownCount
  }

  add(unknown: BoundUnknown, index: number): void {
    const [highest, ...lower] = unknown.derivatives
    this.meanings.set(highest.leaf, unknown.rate)
    let above = { order: highest.order, value: unknown.rate }
    for (const derivative of lower) {
      if (derivative.kernel.c > 0) {
        this.addNonSingular(derivative, unknown, index)
        continue
      }
      const helper = this.size++
      this.integrate(unknown, above.value, above.order, derivative.order, helper)
      above = { order: derivative.order, value: state(helper) }
      this.meanings.set(derivative.leaf, above.value)
    }
    if (highest.kernel.c > 0) {
      this.components[index] = {
        ...highest.kernel,
        initial: unknown.initial[0],
        powers: [],
        rate: unknown.rate,
        noise: unknown.noise,
        of: { unknown: index, order: 0 },
      }
    } else {
      this.integrate(unknown, above.value, above.order, 0, index)
    }
  }

  /** w = D^α y obeys y = y0 + c w + u with u = d I^q w. So u is a component, and w = (y − y0 − u)/c. */
  private addNonSingular({ kernel, leaf }: Derivative, unknown: BoundUnknown, index: number): void {
    const helper = this.size++
    const rate = div(sub(sub(state(index), unknown.initial[0]), state(helper)), constant(kernel.c))
    this.components[helper] = { ...kernel, c: 0, initial: ZERO, powers: [], rate, of: { unknown: index } }
    this.meanings.set(leaf, rate)
  }

  /** D^low y = Σ y^(k)(t0) (t − t0)^(k − low) / Γ(k − low + 1) + I^(high − low) D^high y, for low ≤ k < high. */
  private integrate(unknown: BoundUnknown, rate: Expr, high: number, low: number, target: number): void {
    const isClassical = this.form !== 'unsplit' && Number.isInteger(high) && Number.isInteger(low)
    const owner = unknown.derivatives[0].leaf.index
    let q = high - low
    let noise = high === unknown.derivatives[0].order ? unknown.noise : undefined
    // Whole integrals come first: they make the integrand continuous before a tiny order such as 0.001 meets it.
    while (q > 1 + 1e-14 && (this.form === 'chain' || isClassical)) {
      q -= 1
      const helper = this.size++
      const initial = isClassical ? unknown.initial[low + q] : ZERO
      this.components[helper] = {
        ...powerKernel(1),
        initial,
        powers: [],
        rate,
        noise,
        of: { unknown: owner, order: isClassical ? low + q : undefined },
      }
      rate = state(helper)
      noise = undefined
    }
    const powers = unknown.initial.flatMap((value, k) =>
      k > low && k < high && !isClassical && !isConstant(value, 0)
        ? [{ coefficient: div(value, constant(gamma(k - low + 1))), power: k - low }]
        : [],
    )
    const initial = Number.isInteger(low) ? unknown.initial[low] : ZERO
    this.components[target] = {
      ...powerKernel(Math.abs(q - 1) < 1e-14 ? 1 : q),
      initial,
      powers,
      rate,
      noise,
      of: { unknown: owner, order: low },
    }
  }
}

export function reduce(model: BoundModel, form: Form): System {
  const reduction = new Reduction(model.unknowns.length, form)
  model.unknowns.forEach((unknown, index) => reduction.add(unknown, index))
  const inState: (expr: Expr) => Expr = substitution((leaf) => {
    if (leaf.op !== 'unknown' || leaf.space) return undefined
    const meaning = reduction.meanings.get(leaf)
    return meaning ? inState(meaning) : state(leaf.index)
  })
  const components = reduction.components.map((component) => ({
    ...component,
    rate: inState(component.rate),
    noise: component.noise && inState(component.noise),
  }))
  return { components, inState }
}
