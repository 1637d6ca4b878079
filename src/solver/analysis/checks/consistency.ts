import { shortNumber } from '../../format'
import type { Collocation, Concern, Configuration, Scheme } from '../../methods/method'
import type { BoundModel } from '../../model/bind'
import type { Plan } from '../../plan'
import { sentences, tex, USE_REPAIRED, useDefault, type Verdict } from './wording'

/** Collocation at midpoints, and central differences. */
const SECOND_ORDER = 2

function assess(
  method: Scheme | Collocation,
  model: BoundModel,
  configuration: Configuration,
): { concerns: Concern[]; order?: number } {
  const concerns = method.concerns?.(model, configuration) ?? []
  if (concerns.some(({ kind }) => kind === 'inconsistent')) return { concerns }
  return { concerns, order: method.stepping === 'own' ? SECOND_ORDER : method.order(model, configuration) }
}

/** Noise under a power kernel of order up to 1/2 has no finite variance, so there is nothing to converge to. */
const lacksVariance = ({ unknowns }: BoundModel): boolean =>
  unknowns.some(({ noise, derivatives }) => noise && derivatives[0].kernel.q <= 0.5)

/** Whether the chosen variant tends to the typed equation. `noisy` is the same phase with its noise, if it has any. */
export function consistency(plan: Plan, model: BoundModel, noisy?: BoundModel): Verdict {
  const { method, variant, options } = plan
  if (method.stepping === 'adaptive') {
    const message = `${method.id} solves the integral form of the equation as typed, and refines until it meets its tolerance.`
    return { status: 'holds', message, formulas: [] }
  }
  if (noisy && lacksVariance(noisy)) {
    return {
      status: 'fails',
      message:
        'Under a power kernel of order up to 1/2 the noise has no finite variance, so the spread of the paths grows without bound as the step shrinks.',
      formulas: [{ label: 'Finite variance', latex: String.raw`\alpha > \tfrac12`, status: 'fails' }],
      advice: 'Take an order above 1/2.',
    }
  }
  const subject = method.repair ? `The ${variant} ${method.id}` : `The scheme ${method.id}`
  const { concerns, order } = assess(method, model, plan)
  const told = concerns.map(({ message }) => message)
  if (order === undefined) {
    const repaired = { variant: 'repaired', options } as const
    const isMended =
      variant === 'published' &&
      !method.refusal(model, repaired) &&
      assess(method, model, repaired).order !== undefined
    return {
      status: 'fails',
      message: sentences(...told) || `${subject} tends to another equation than the one that was typed.`,
      formulas: [{ label: 'Limit', latex: String.raw`\lim_{h \to 0} y_h \ne y`, status: 'fails' }],
      ...(isMended && { advice: method.repair }),
      action: isMended ? USE_REPAIRED : useDefault(plan.noise),
    }
  }

  const ownSpaceOrder = method.stepping === 'fixed' ? method.spaceOrder?.(model, plan) : undefined
  const spaceOrder = model.axes.length > 0 ? (ownSpaceOrder ?? SECOND_ORDER) : undefined
  const orders = `order ${shortNumber(order, 3)}${spaceOrder ? ` in time and ${shortNumber(spaceOrder, 3)} in space` : ''}`
  const terms = `h^{${tex(order, 3)}}${spaceOrder ? ` + l^{${tex(spaceOrder, 3)}}` : ''}`
  return {
    status: 'holds',
    message: sentences(
      `${subject} converges to the equation as typed wherever it is stable, with ${orders} for smooth data.`,
      noisy && 'That is the order without the noise, which lowers it.',
      ...told,
    ),
    formulas: [
      {
        label: 'Error at a fixed time',
        latex: String.raw`|y_h - y| = O\!\left(${terms}\right)`,
        status: 'holds',
      },
    ],
    numbers: { order, ...(spaceOrder && { spaceOrder }) },
  }
}
