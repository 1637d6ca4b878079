import { Complex } from '../../math/complex'
import type { BoundModel } from '../../model/bind'
import { extrapolatedSum, type Response } from '../concerns/response'
import type { Concern, Configuration, Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { IntegralForm } from './integral-form'
import { productRuleOrder } from './integral-traits'
import { lagrange } from './lagrange'
import { laplaceRefusal, laplaceSpaceOrder, laplaceStencil } from './laplace/class'
import { laplaceStability } from './laplace/stability'
import { PublishedWeights } from './laplace/weights'

/** u_(n+1) = u_n + A_n F_n − B_n F_(n−1), with F_(−1) = F_0. */
function solveAsPublished(task: SchemeTask): Trajectory {
  const { march, options } = task
  const form = new IntegralForm(task)
  if (!form.open('initial')) return march.finish()
  const { size, orders, y, rate, known } = form
  const distinct = [...new Set(orders)]
  const tables = distinct.map((alpha) => new PublishedWeights(alpha, march.h, options))
  const weights = Array.from(orders, (alpha) => tables[distinct.indexOf(alpha)])
  const earlier = rate.slice()
  for (let n = 0; n < march.steps; n++) {
    for (let k = 0; k < tables.length; k++) tables[k].moveTo(n)
    for (let i = 0; i < size; i++) {
      known[i] = y[i] + weights[i].latest * rate[i] - weights[i].earlier * earlier[i]
      earlier[i] = rate[i]
    }
    if (!form.advance(march.time(n + 1))) break
  }
  return march.finish()
}

const forgets = ({ unknowns }: BoundModel, { variant }: Configuration): boolean =>
  variant === 'published' && unknowns.some(({ derivatives }) => derivatives[0].order < 1)

function concerns(model: BoundModel, configuration: Configuration): Concern[] {
  if (!forgets(model, configuration)) return []
  const fault =
    configuration.options.weights === 'alkahtani'
      ? 'with these weights a step does not shrink with its size, so more steps lead to no solution at all'
      : 'it replaces the whole past of the right-hand side by one line, so more steps lead to the solution of another ' +
        'equation, and on a damped model it turns unstable after a time that smaller steps do not put off'
  const message = `The published laplace-adams-bashforth is inconsistent with a fractional order: ${fault}. Use the repaired variant, or auto.`
  return [{ kind: 'inconsistent', message }]
}

export const laplaceAdamsBashforth: Scheme = {
  id: 'laplace-adams-bashforth',
  name: 'Two-step Laplace Adams-Bashforth scheme',
  summary: 'An explicit two-step rule for Caputo orders up to 1, with differences in x where there is space.',
  citation:
    'Gnitchogna and Atangana 2017, doi:10.1002/num.22216; Alkahtani 2018, European Physical Journal Plus 133, 111',
  repair:
    'Gives each past step its own line, which keeps the memory, and takes u_x by central differences, or towards the only boundary condition.',
  stepping: 'fixed',
  dimensions: [0, 1],
  options: [
    {
      name: 'weights',
      description: 'whose weights the published variant takes',
      default: 'gnitchogna',
      choices: ['gnitchogna', 'alkahtani'],
    },
    {
      name: 'stencil',
      description: 'the second difference of the published variant',
      default: 'centred',
      choices: ['centred', 'backward'],
    },
  ],
  refusal: laplaceRefusal,
  order: (model, configuration) => (forgets(model, configuration) ? undefined : productRuleOrder(model, 2)),
  spaceOrder: (model, configuration) =>
    forgets(model, configuration) ? undefined : laplaceSpaceOrder(model, configuration),
  concerns,
  stencil: laplaceStencil,
  drifts: forgets,
  response(sums, { q, h, node = 1, weight }, { variant, options }): Response {
    if (variant === 'repaired') return { direct: extrapolatedSum(sums).scaled(weight) }
    const { latest, earlier } = new PublishedWeights(q, h, options).moveToPeak(node)
    return { direct: new Complex(latest).plus(sums.delay, -earlier).times(sums.delay).over(sums.difference) }
  },
  gridStability: (setting, path) => laplaceStability(laplaceAdamsBashforth, setting, path),
  solve: (task) => (task.variant === 'published' ? solveAsPublished(task) : lagrange.solve(task)),
}
