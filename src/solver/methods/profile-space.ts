import { shortNumber } from '../format'
import { bind, type BoundModel } from '../model/bind'
import { parseModel } from '../model/language/parse'
import type { Variant } from '../settings'
import type { Method } from './method'
import { optionsFor } from './options'
import { type Ability, variantsOf } from './profile'

const ALPHA = 0.7
const ON_A_LINE = ['u(x, 0) = sin(pi x)', 'x in [0, 1]']
const ON_A_SQUARE = ['u(x, y, 0) = sin(pi x) sin(pi y)', 'x in [0, 1]', 'y in [0, 1]']

const SAMPLES = [
  { kind: '1D classical', alpha: 1, lines: ['u_t = u_xx', ...ON_A_LINE] },
  { kind: '1D caputo', alpha: ALPHA, lines: [`D^${ALPHA} u = u_xx`, ...ON_A_LINE] },
  { kind: '1D two terms', alpha: ALPHA, lines: [`u_t + D^${ALPHA} u = u_xx`, ...ON_A_LINE] },
  { kind: '2D caputo', alpha: ALPHA, lines: [`D^${ALPHA} u = u_xx + u_yy`, ...ON_A_SQUARE] },
  { kind: '2D cf', alpha: ALPHA, lines: ['operator cf', `D^${ALPHA} u = u_xx + u_yy`, ...ON_A_SQUARE] },
]

/** The orders in time and in space, as "1.7/2". */
function ordersOf(method: Method, model: BoundModel, variant: Variant): string {
  const configuration = { variant, options: optionsFor(method) }
  if (method.refusal(model, configuration)) return '–'
  if (method.stepping !== 'fixed') return 'yes'
  const inTime = method.order(model, configuration)
  const inSpace = method.spaceOrder ? method.spaceOrder(model, configuration) : 2
  return inTime === undefined || inSpace === undefined ? 'wrong limit' : `${shortNumber(inTime)}/${inSpace}`
}

/** The kinds of diffusion equation that a method takes, found by offering it one of each. */
export function spaceAbilitiesOf(method: Method): Ability[] {
  return SAMPLES.flatMap(({ kind, alpha, lines }) => {
    const model = bind(parseModel([...lines, 'u(boundary) = 0', 't in [0, 1]'].join('\n')))
    if (!method.dimensions?.includes(model.axes.length) || ordersOf(method, model, 'repaired') === '–')
      return []
    const orders = variantsOf(method).map((variant) => [variant, ordersOf(method, model, variant)])
    return [{ kind, alpha, orders: Object.fromEntries(orders) }]
  })
}
