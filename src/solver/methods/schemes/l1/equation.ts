import { shortNumber } from '../../../format'
import { mul, substitution } from '../../../model/algebra'
import type { BoundModel, BoundUnknown } from '../../../model/bind'
import { constant, containing, type Expr } from '../../../model/expression'
import { linearForm } from '../../../model/isolate'
import { probed, probesIn, sideValue } from '../dirichlet-class'
import { caputoRefusal, spaceDerivativesOf } from '../grid-traits'

/** p v_t + D^α v = a(x, t) v_xx + G(x, t, v), with the value of v given at both ends. */
export interface Parabolic {
  alpha: number
  p: number
  /** a */
  diffusion: Expr
  /** G, in which v is `VALUE`. */
  source: Expr
  /** The boundary values, left and right. */
  ends: Expr[]
}

/** An equation in the form that a scheme needs, or else why the scheme cannot take it. */
export type Reading<Equation> = Equation | string

export const VALUE: Expr = { op: 'state', index: 0 }
const CURVATURE: Expr = { op: 'state', index: 1 }
const LOWER_DERIVATIVE: Expr = { op: 'state', index: 2 }
/** A coefficient's sign is checked at this many places, and as many times. */
const SAMPLES = 17

export const refusalIn = <Equation>(reading: Reading<Equation>): string | undefined =>
  typeof reading === 'string' ? reading : undefined

/** For a model that the scheme has not refused. */
export function accepted<Equation>(reading: Reading<Equation>): Equation {
  if (typeof reading === 'string')
    throw new Error(`a scheme was given a model that it refuses: it ${reading}`)
  return reading
}

function lowestValue(expr: Expr, model: BoundModel): number {
  const places = [probesIn(model.axes[0], SAMPLES)]
  let lowest = Infinity
  for (let n = 0; n < SAMPLES; n++) {
    const values = probed(expr, places, model.start + ((model.end - model.start) * n) / SAMPLES)
    for (const value of values) if (value < lowest) lowest = value
  }
  return lowest
}

function shapeRefusal(model: BoundModel): string | undefined {
  const { axes, unknowns, quantities } = model
  if (axes.length === 0) return 'takes equations in x and t, and this model has no x'
  if (unknowns.length > 1) return `takes one unknown, and this model has ${unknowns.length}`
  const reason = caputoRefusal(model)
  if (reason) return reason
  const [{ name, boundaries }] = unknowns
  if (spaceDerivativesOf(model).has(1)) return `takes no term in ${name}_x`
  if (axes[0].isPeriodic) return `needs the value of ${name} at both ends, and these ends are periodic`
  for (const side of [0, 1]) {
    if (!boundaries.some((boundary) => boundary.side === side && boundary.derivative === 0))
      return `needs the value of ${name} at both ends, and the ${side ? 'right' : 'left'} end has no Dirichlet condition`
  }
  const readsRate = containing((node) => node.op === 'unknown' && node.order !== undefined)
  const reader = quantities.find(({ value }) => readsRate(value))
  return reader && `computes no time derivative for "let ${reader.name}" to read`
}

/** The equation as p v_t + D^α v = right. */
function timeTerms({
  name,
  derivatives,
  rate,
}: BoundUnknown): Reading<{ alpha: number; p: number; right: Expr }> {
  const right = substitution((leaf) => {
    if (leaf.op !== 'unknown') return undefined
    return leaf.order ? LOWER_DERIVATIVE : leaf.space ? CURVATURE : VALUE
  })(rate)
  const [highest, ...lower] = derivatives.map(({ order }) => order)
  // At α = 1, binding has merged v_t + D^α v into 2 v_t.
  if (lower.length === 0)
    return highest === 1
      ? { alpha: 1, p: 1, right: mul(constant(2), right) }
      : { alpha: highest, p: 0, right }
  if (highest < 1 || lower.length > 1)
    return `takes one fractional derivative, and ${name} has ${lower.length + (highest < 1 ? 1 : 0)}`
  const form = linearForm(right, LOWER_DERIVATIVE)
  if (form?.slope.op !== 'number') return `needs constant coefficients for the time derivatives of ${name}`
  const p = -1 / form.slope.value
  if (!(p > 0 && p < Infinity)) return `needs coefficients of one sign for the time derivatives of ${name}`
  return { alpha: lower[0], p, right: mul(constant(p), form.rest) }
}

export function readParabolic(model: BoundModel): Reading<Parabolic> {
  const terms = shapeRefusal(model) ?? timeTerms(model.unknowns[0])
  if (typeof terms === 'string') return terms
  const [{ name }] = model.unknowns
  const form = linearForm(terms.right, CURVATURE)
  if (!form) return `needs an equation that is linear in ${name}_xx`
  if (containing((node) => node === VALUE)(form.slope))
    return `takes no coefficient of ${name}_xx that depends on ${name}`
  const lowest = lowestValue(form.slope, model)
  if (lowest < 0)
    return `takes no negative coefficient of ${name}_xx, and this one reaches ${shortNumber(lowest, 3)}`
  const ends = [0, 1].map((side) => sideValue(model, 0, side))
  return { alpha: terms.alpha, p: terms.p, diffusion: form.slope, source: form.rest, ends }
}
