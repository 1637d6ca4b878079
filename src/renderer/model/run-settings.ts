import { InputError } from '../../solver/errors'
import type { Method } from '../../solver/methods/method'
import type { Model } from '../../solver/model/model'
import { methodNamed, planFor, type Plan } from '../../solver/plan'
import type { RunSettings } from '../../solver/settings'

/** The settings in effect, unless they are faulty; the solver then says why. */
export function planOf(model: Model | undefined, settings: RunSettings): Plan | undefined {
  try {
    return model && planFor(model, settings)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** The settings for another method. The grid and the variant carry over where it has them, and options never. */
export function withMethod(settings: RunSettings, method: Method, plan: Plan | undefined): RunSettings {
  const { set, operator, order, tol, seed, paths } = settings
  const shared = { set, operator, order, method: method.id }
  if (method.stepping === 'adaptive') return { ...shared, tol }
  if (method.stepping === 'own') return shared
  const from = plan?.method.stepping === 'fixed' ? plan : undefined
  return {
    ...shared,
    ...(from?.dt === undefined ? { steps: from?.steps } : { dt: from.dt }),
    cells: from?.cells,
    variant: method.repair && from?.method.repair ? from.variant : undefined,
    seed,
    paths,
  }
}

/** The settings with a change. Steps and dt replace each other, and another method starts as if it were picked. */
export function withChange(settings: RunSettings, change: RunSettings, plan: Plan | undefined): RunSettings {
  const { method = plan?.method.id } = change
  const kept =
    method && method !== plan?.method.id ? withMethod(settings, methodNamed(method), plan) : settings
  return {
    ...kept,
    ...((change.steps ?? change.dt) !== undefined && { steps: undefined, dt: undefined }),
    ...change,
    ...(change.options && { options: { ...kept.options, ...change.options } }),
  }
}

/** What was typed for a number: `1e4`, `10,000` or `1/3`. */
export function typedNumber(text: string): number {
  const plain = text.replace(/,(?=\d{3}\b)/g, '')
  const [numerator, denominator = 1, ...rest] = plain
    .split('/')
    .map((part) => (part.trim() ? Number(part) : NaN))
  return rest.length > 0 ? NaN : numerator / denominator
}
