import { shortNumber } from '../../../format'
import { maxNorm } from '../../../math/vector'
import type { BoundModel } from '../../../model/bind'
import { evaluate } from '../../../model/evaluate'
import { containing, type Expr, type Operation, postOrder } from '../../../model/expression'
import type { Collocation, Concern, Configuration } from '../../method'
import { dirichletRefusal, lettersOf, probed, probesIn, strayTerm } from '../dirichlet-class'
import { collocate } from './collocate'
import { endValues, EXPANDED, fixing } from './expansion'

const JUMPS: Operation[] = ['if', 'sign', 'floor', 'mod']
const CORNERS: Operation[] = [...JUMPS, 'abs', 'min', 'max']

function refusal(model: BoundModel): string | undefined {
  const outside = dirichletRefusal(model, 1)
  if (outside) return outside
  const [{ name, rate, derivatives }] = model.unknowns
  const [{ order }] = derivatives
  if (order !== 1) return `takes equations of order 1 in time, and that of ${name} is ${shortNumber(order)}`
  const stray = strayTerm([rate, ...model.quantities.map(({ value }) => value)], name, EXPANDED)
  return stray && `takes derivatives up to ${name}_xx, and this model holds ${stray}`
}

function breaksIn(expr: Expr, variable: 't' | 'x', operations: Operation[]): boolean {
  const varies = containing((node) => node.op === 'variable' && node.name === variable)
  return postOrder([expr]).some((node) => 'args' in node && operations.includes(node.op) && varies(node))
}

/** The expansion adds the changes of the boundary values to the initial function, and differentiates both. */
function concerns(model: BoundModel, { variant }: Configuration): Concern[] {
  const [[axis], [{ name, rate, initial }]] = [model.axes, model.unknowns]
  const [ends, opening] = [endValues(model), fixing('t', model.start)(initial[0])]
  const scale = maxNorm(probed(opening, [probesIn(axis, 8)], model.start))
  const found: Concern[] = []
  const moves = (value: Expr): boolean =>
    probesIn(model, 16).some((t) => evaluate(value, { t }) !== evaluate(value, { t: model.start }))
  if (
    variant === 'published' &&
    postOrder([rate]).some((node) => lettersOf(node) === 'x') &&
    ends.some(moves)
  ) {
    found.push({
      kind: 'inconsistent',
      message: `As published, haar has a wrong ${name}_x where the boundary values change in time, so it does not tend to the solution as J rises. Use the repaired variant.`,
    })
  }
  ;[axis.start, axis.end].forEach((x, side) => {
    const given = evaluate(ends[side], { t: model.start })
    const gap = Math.abs(evaluate(opening, { x }) - given)
    if (!(gap > 1e-8 * Math.max(scale, Math.abs(given)))) return
    found.push({
      kind: 'inconsistent',
      message: `The initial and boundary values differ by ${shortNumber(gap, 3)} at x = ${shortNumber(x)}, and haar keeps that gap for all time. Make them agree, or use auto.`,
    })
  })
  const note = (cause: string): number =>
    found.push({
      kind: 'note',
      message: `haar does not see ${cause}. If there is one, no J gives the solution; use auto.`,
    })
  if (breaksIn(opening, 'x', CORNERS))
    note('a corner or a jump of the initial function, which it differentiates twice')
  if (ends.some((value) => breaksIn(value, 't', JUMPS)))
    note('a jump of a boundary value, which it differentiates')
  return found
}

export const haar: Collocation = {
  id: 'haar',
  name: 'Scale-3 Haar wavelet collocation',
  summary:
    'Expands u_xxt in Haar wavelets of x and t, for u_t = F(x, t, u, u_x, u_xx) with the value of u given at both ends. Its order is 2.',
  citation: 'Kumar and Arora 2024, Frontiers in Applied Mathematics and Statistics 10, 1412181',
  repair: 'In u_x it differentiates the boundary terms of u, which the printed formula integrates.',
  stepping: 'own',
  dimensions: [1],
  options: [
    {
      name: 'J',
      description: 'the finest level of the wavelets, which gives 3^(J+1) cells in x and in t',
      default: 1,
      range: { min: 0, max: 6 },
      isWhole: true,
    },
  ],
  refusal,
  concerns,
  solve: collocate,
}
