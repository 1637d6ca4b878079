import { formatMistake, InputError, type Mistake, type Span } from '../errors'
import { shortNumber } from '../format'
import { MAX_ORDER } from '../limits'
import type { RunSettings } from '../settings'
import { div, mul, sub, substitution } from './algebra'
import { type Binding, numberIn, placeConditions } from './bind-conditions'
import { boundSeries, dataWarnings } from './bind-data'
import { initialValues } from './bind-initial'
import { checkConditions } from './bind-space'
import { warnOfDisagreements } from './bind-start'
import { withImplied } from './bind-velocity'
import type { BoundModel, BoundUnknown, Derivative } from './bound-model'
import { constant, containing, type Expr, postOrder, type UnknownRef, ZERO } from './expression'
import { isolate, linearForm } from './isolate'
import { isNonSingular, type Kernel, nonSingularKernel, powerKernel } from './kernel'
import type { Model, Operator, Quantity } from './model'
import { parameterValues } from './parameters'

export type { Axis, Boundary, BoundModel, BoundUnknown, Derivative } from './bound-model'

export type Overrides = Pick<RunSettings, 'set' | 'operator' | 'order' | 'noise' | 'data'> & {
  /** For checking a text whose files may not be loaded yet. Such a model cannot be solved. */
  mayLackData?: boolean
}

export const primed = (name: string, k: number): string => name + "'".repeat(k)
/** Orders such as 3 · (1/3) and 0.1 + 0.2 are meant as 1 and 0.3. */
const tidyOrder = (order: number): number => {
  const rounded = Number(order.toPrecision(12))
  return Math.abs(rounded - order) < 1e-15 * Math.abs(order) ? rounded : order
}

interface Equation {
  left: Expr
  right: Expr
}

class Binder {
  readonly mistakes: Mistake[] = []
  readonly warnings: string[] = []
  /** Where mistakes are reported. */
  private span: Span
  private readonly operator: Operator
  private readonly derivatives = new Map<Expr, Derivative>()
  private readonly leaves = new Map<string, Expr>()
  private readonly holdsDerivative = containing((node) => this.derivatives.has(node))
  private readonly resolve: (expr: Expr) => Expr

  constructor(
    private readonly model: Model,
    private readonly parameters: number[],
    private readonly overrides: Overrides,
  ) {
    this.span = model.time.span
    this.operator = overrides.operator ?? model.operator
    const series = boundSeries(model, overrides.data, overrides.mayLackData)
    this.resolve = substitution((leaf) => {
      if (leaf.op === 'parameter') return constant(parameters[leaf.index])
      return leaf.op === 'unknown' ? this.derivative(leaf) : undefined
    }, series)
  }

  bind(): BoundModel {
    const { model, parameters, operator } = this
    model.parameters.forEach(({ name, span }, i) => {
      if (!Number.isFinite(parameters[i]))
        this.refuse(`${name} is ${parameters[i]}, not a finite number`, span)
    })
    this.stopAtMistakes()

    const { start, end } = this.interval(model.time)
    const axes = model.axes.map((axis) => ({
      name: axis.name,
      ...this.interval(axis),
      isPeriodic: axis.isPeriodic,
    }))
    const equations = model.unknowns.map(({ equation: { left, right, span } }) => {
      this.span = span
      return { left: this.resolve(left), right: this.resolve(right) }
    })
    const quantities = model.quantities.map(({ name, value }) => ({ name, value: this.resolve(value) }))
    this.stopAtMistakes()

    const derivatives = this.usedDerivatives(equations, quantities)
    this.stopAtMistakes()
    const rates = isolate(
      equations,
      derivatives.map(([highest]) => highest.leaf),
      (i, reason) => {
        const { name, equation } = model.unknowns[i]
        const cause = reason === 'nonlinear' ? 'must be linear in' : 'does not determine'
        this.refuse(`the equation ${cause} the highest derivative of ${name}`, equation.span)
      },
    )
    const binding: Omit<Binding, 'unknowns'> = {
      model,
      axes,
      start,
      end,
      resolve: this.resolve,
      refuse: (message, span) => this.refuse(message, span),
      warn: (message) => this.warnings.push(message),
    }
    const shared = this.sharedDerivatives(equations)
    const unknowns = model.unknowns.map((unknown, i): BoundUnknown => ({
      name: unknown.name,
      derivatives: derivatives[i],
      rate: rates[i],
      initial: initialValues(binding, unknown, derivatives[i][0].order),
      exact: unknown.exact && this.resolve(unknown.exact),
      noise: this.noiseOf(i, equations[i], derivatives[i][0].leaf, shared),
      boundaries: [],
    }))
    this.stopAtMistakes()

    if (axes.length > 0) this.addBoundaries({ ...binding, unknowns })

    const clock = operator === 'caputo' && model.clock ? this.resolve(model.clock.value) : undefined
    const warnings = [...model.warnings.map(formatMistake), ...this.warnings]
    return { parameters, start, end, operator, clock, axes, unknowns, quantities, warnings }
  }

  private interval(written: Model['time']): { start: number; end: number } {
    const [start, end] = [written.start, written.end].map((value) => numberIn(this.resolve(value)))
    if (!(start < end && Number.isFinite(end - start))) {
      this.refuse(
        `the span [${shortNumber(start)}, ${shortNumber(end)}] must be finite and end after it starts`,
        written.span,
      )
    }
    return { start, end }
  }

  private addBoundaries(binding: Binding): void {
    const placed = withImplied(binding, placeConditions(binding))
    this.stopAtMistakes()
    const conditions = checkConditions(binding, placed)
    this.stopAtMistakes()
    warnOfDisagreements(binding, conditions)
    for (const { unknown, axis, side, derivative, value } of conditions)
      binding.unknowns[unknown].boundaries.push({ axis, side, derivative, value })
  }

  private refuse(message: string, span = this.span): void {
    this.mistakes.push({ ...span, severity: 'error', message })
  }

  private stopAtMistakes(): void {
    if (this.mistakes.length) throw InputError.of(this.mistakes)
  }

  private derivative(written: UnknownRef): Expr {
    const { operator } = this
    if (!written.order) return this.leafFor(written, 0, powerKernel(0))
    const isWhole = 'whole' in written.order
    if (!isWhole && operator === 'classical') return this.leafFor(written, 1, powerKernel(1))

    const order =
      'whole' in written.order
        ? written.order.whole
        : tidyOrder(this.overrides.order ?? numberIn(this.resolve(written.order.fractional)))
    const subject = `the order of ${this.model.unknowns[written.index].name} is ${shortNumber(order)}`
    if (!(order > 0 && order <= MAX_ORDER)) {
      this.refuse(`${subject}; it must be above 0 and at most ${MAX_ORDER}`)
      return ZERO
    }
    if (isWhole || !isNonSingular(operator)) return this.leafFor(written, order, powerKernel(order))

    const normalization = numberIn(
      this.resolve(this.model.normalization[operator]?.(constant(order)) ?? constant(1)),
    )
    if (order > 1) this.refuse(`${subject}, but ${operator} takes orders up to 1; use "operator caputo"`)
    else if (!(normalization > 0 && normalization < Infinity)) {
      this.refuse(
        `the normalization of ${operator} is ${shortNumber(normalization)} at order ${order}; it must be positive`,
      )
    }
    if (order === 1) return mul(constant(normalization), this.leafFor(written, 1, powerKernel(1)))
    return this.leafFor(written, order, nonSingularKernel(operator, order, normalization))
  }

  private leafFor({ index, space }: UnknownRef, order: number, kernel: Kernel): Expr {
    const key = `${index} ${order} ${space}`
    const known = this.leaves.get(key)
    if (known) return known
    const leaf: UnknownRef = {
      op: 'unknown',
      index,
      ...(space && { space }),
      ...(order > 0 && { order: { fractional: constant(order) } }),
    }
    this.leaves.set(key, leaf)
    if (order > 0) this.derivatives.set(leaf, { order, kernel, leaf })
    return leaf
  }

  private derivativesIn(roots: Expr[]): Expr[] {
    return postOrder(roots, { has: (node) => !this.holdsDerivative(node) }).filter((node) =>
      this.derivatives.has(node),
    )
  }

  /** The derivatives that are left once the terms with a zero coefficient have dropped out. */
  private usedDerivatives(equations: Equation[], quantities: Quantity[]): Derivative[][] {
    const used = equations.map((): Derivative[] => [])
    const roots = [
      ...equations.flatMap(({ left, right }) => [left, right]),
      ...quantities.map(({ value }) => value),
    ]
    for (const node of postOrder(roots)) {
      const derivative = this.derivatives.get(node)
      if (derivative) used[derivative.leaf.index].push(derivative)
    }
    used.forEach((derivatives, i) => {
      derivatives.sort((a, b) => b.order - a.order)
      const { name, equation } = this.model.unknowns[i]
      const own = this.derivativesIn([equations[i].left, equations[i].right])
      if (!derivatives.some(({ leaf }) => own.includes(leaf))) {
        this.refuse(`with these parameter values the equation holds no derivative of ${name}`, equation.span)
      } else if (!own.includes(derivatives[0].leaf)) {
        const order = shortNumber(derivatives[0].order)
        this.refuse(
          `the model uses a derivative of ${name} of order ${order}, above that of its equation`,
          equation.span,
        )
      }
    })
    return used
  }

  /** The derivatives that stand in more than one equation. */
  private sharedDerivatives(equations: Equation[]): Set<Expr> {
    const [seen, shared] = [new Set<Expr>(), new Set<Expr>()]
    for (const { left, right } of equations)
      for (const leaf of this.derivativesIn([left, right])) (seen.has(leaf) ? shared : seen).add(leaf)
    return shared
  }

  /** The noise is added to the right side, so it is divided by the highest derivative's coefficient. */
  private noiseOf(
    index: number,
    { left, right }: Equation,
    highest: Expr,
    shared: Set<Expr>,
  ): Expr | undefined {
    const { name, noise } = this.model.unknowns[index]
    if (!noise || this.overrides.noise === false) return undefined
    if (shared.has(highest)) {
      this.refuse(
        `noise leaves the highest derivative of ${name} without a value, so no other equation may use it`,
        noise.span,
      )
    }
    return div(
      this.resolve(noise.value),
      linearForm(sub(left, right), highest, this.holdsDerivative)?.slope ?? ZERO,
    )
  }
}

/** Like `bind`, but leaves the warnings on data to be given once for all phases. */
export function bindStretch(model: Model, overrides: Overrides): BoundModel {
  return new Binder(model, parameterValues(model, overrides.set), overrides).bind()
}

/** Puts in the parameters' values and the data, and checks all that depends on them. */
export function bind(model: Model, overrides: Overrides = {}): BoundModel {
  const bound = bindStretch(model, overrides)
  bound.warnings.push(...dataWarnings(model, [bound], overrides.data))
  return bound
}
