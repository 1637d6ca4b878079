import { shortNumber } from '../../../format'
import { maxNorm } from '../../../math/vector'
import { mul, substitution } from '../../../model/algebra'
import type { BoundModel } from '../../../model/bind'
import { partialDerivative } from '../../../model/differentiate'
import { containing, type Expr } from '../../../model/expression'
import { linearForm } from '../../../model/isolate'
import { OPERATOR_NAMES } from '../../../model/model'
import { type Places, placesOf } from '../../../space/pointwise'
import { dirichletRefusal, lettersOf, probed, probesIn, strayTerm } from '../dirichlet-class'

/** D^α u = A u_xx + B u_yy + F, where all three parts depend on x, y and t alone. */
export interface Diffusion {
  /** A and B. */
  coefficients: [Expr, Expr]
  source: Expr
}

const CURVATURES = ['xx', 'yy']
const PROBES = 7

const probePlaces = ({ axes }: BoundModel): Places => placesOf(axes.map((axis) => probesIn(axis, PROBES)))

/** The parts of the equation, or why it has another form. */
export function diffusionOf({ unknowns: [{ name, rate }] }: BoundModel): Diffusion | string {
  const form = `takes D^α ${name} = A ${name}_xx + B ${name}_yy + F, with A, B and F in x, y and t alone`
  const stray = strayTerm([rate], name, CURVATURES)
  if (stray) return `${form}, and this right side holds ${stray}`
  const slots = CURVATURES.map((_, index): Expr => ({ op: 'state', index }))
  const inSlots = substitution((leaf) => slots[CURVATURES.indexOf(lettersOf(leaf) ?? '')])
  const inX = linearForm(inSlots(rate), slots[0])
  const inY = inX && linearForm(inX.rest, slots[1])
  if (!inX || !inY || containing((node) => node.op === 'state')(inX.slope))
    return `${form}, and this right side is not linear in ${name}_xx and ${name}_yy`
  return { coefficients: [inX.slope, inY.slope], source: inY.rest }
}

/** Why the values of A (axis 0) or B (axis 1) at some places are not those of a diffusion. */
export function signRefusal(
  { unknowns: [{ name }] }: BoundModel,
  axis: number,
  values: Float64Array,
  [xs, ys]: Places,
  t: number,
): string | undefined {
  let p = 0
  while (p < values.length && values[p] >= 0) p++
  if (p === values.length) return undefined
  const place = `x = ${shortNumber(xs[p], 3)}, y = ${shortNumber(ys[p], 3)}, t = ${shortNumber(t, 3)}`
  return `needs a positive coefficient of ${name}_${CURVATURES[axis]}, and it is ${shortNumber(values[p], 3)} at ${place}`
}

export function diffusionRefusal(model: BoundModel): string | undefined {
  const outside = dirichletRefusal(model, 2)
  if (outside) return outside
  if (model.operator !== 'cf')
    return `takes the Caputo-Fabrizio operator, not the ${OPERATOR_NAMES[model.operator]} one`
  const [{ name, derivatives }] = model.unknowns
  if (derivatives[0].order >= 1) return `takes orders below 1, and that of ${name} is ${derivatives[0].order}`
  const diffusion = diffusionOf(model)
  if (typeof diffusion === 'string') return diffusion
  const places = probePlaces(model)
  return diffusion.coefficients
    .flatMap((coefficient, axis) =>
      Array.from(probesIn(model, 3), (t) =>
        signRefusal(model, axis, probed(coefficient, places, t), places, t),
      ),
    )
    .find(Boolean)
}

/** Whether the right side differs from zero at the start, so that the solution jumps there. */
export function jumpsAtStart(model: BoundModel): boolean {
  const { coefficients, source } = diffusionOf(model) as Diffusion
  const [initial] = model.unknowns[0].initial
  const places = probePlaces(model)
  const [alongX, alongY, forced] = [
    ...model.axes.map(({ name }, axis) =>
      mul(coefficients[axis], partialDerivative(partialDerivative(initial, name), name)),
    ),
    source,
  ].map((term) => probed(term, places, model.start))
  const scale = Math.max(...[alongX, alongY, forced, probed(initial, places, model.start)].map(maxNorm))
  return !(maxNorm(forced.map((value, p) => value + alongX[p] + alongY[p])) <= 1e-10 * scale)
}
