import { shortNumber } from '../../../format'
import type { Concern, GridSetting, GridStability, Scheme } from '../../method'
import { linesIn } from '../grid-traits'
import { type Diffusion, diffusionOf, diffusionRefusal, jumpsAtStart } from './equation'
import { cellWidth, takeSteps, weightsOf } from './steps'

const INCONSISTENT: Concern = {
  kind: 'inconsistent',
  message:
    'As published, cf-implicit has a minus sign in each second difference and a negative weight on the right side, so it does not tend to the solution as the grid is refined. Use the repaired variant.',
}
const JUMP: Concern = {
  kind: 'note',
  message:
    'The right-hand side is not zero at the start, so under cf the solution jumps there, and cf-implicit has order 1 in time instead of 2.',
}

function gridStability({ model, lines, steps, variant }: GridSetting): GridStability {
  if (variant === 'repaired')
    return { verdict: 'holds', message: 'No perturbation grows in the maximum norm, whatever the step.' }
  const doubt = 'so the published cf-implicit may be unstable. The repaired variant is stable at any step.'
  const [a, b] = (diffusionOf(model) as Diffusion).coefficients
  if (a.op !== 'number' || b.op !== 'number')
    return { verdict: 'unknown', message: `No bound is known for coefficients that vary, ${doubt}` }
  const { sigma } = weightsOf(model, (model.end - model.start) / steps, variant)
  const [hx, hy] = lines.grid.map(cellWidth)
  const total = Math.abs(sigma) * (a.value / hx ** 2 + b.value / hy ** 2)
  const condition = { formula: '1/(|\\lambda_x| + |\\lambda_y|) \\le 1', value: 1 / total, bound: 1 }
  const found = `|λx| + |λy| is ${shortNumber(total, 3)}`
  return total >= 1
    ? {
        verdict: 'holds',
        condition,
        message: `${found}, which is at least 1, so no perturbation grows in the 2-norm.`,
      }
    : { verdict: 'unknown', condition, message: `${found}, which is below 1, ${doubt}` }
}

export const cfImplicit: Scheme = {
  id: 'cf-implicit',
  name: 'Implicit Caputo-Fabrizio scheme in 2D',
  summary:
    'Five-point differences and an implicit step, for D^α u = A u_xx + B u_yy + F under cf, with the value of u given on every side.',
  citation:
    'Rangaig and Pido 2019, Finite Difference Approximation Method for Two-Dimensional Space-Time Fractional Diffusion Equation Using Nonsingular Fractional Derivative',
  repair:
    'It mends the sign of one neighbour in each second difference and the sign of the weight of the right side, and gives the source that weight in the first step too.',
  stepping: 'fixed',
  dimensions: [2],
  options: [],
  refusal: diffusionRefusal,
  order: (model, { variant }) => (variant === 'published' ? undefined : jumpsAtStart(model) ? 1 : 2),
  spaceOrder: (_, { variant }) => (variant === 'published' ? undefined : 2),
  concerns: (model, { variant }) =>
    variant === 'published' ? [INCONSISTENT] : jumpsAtStart(model) ? [JUMP] : [],
  gridStability,
  solve(task) {
    takeSteps(task, linesIn(task).grid)
    return task.march.finish()
  },
}
