import type { GridSetting, GridStability, Scheme } from '../method'
import type { Trajectory } from '../trajectory'
import { subjectOf } from './grid-limit'
import { accepted } from './l1/equation'
import { alternatingGain, atEveryNode, gridShape, judgeAlong } from './l1/frozen'
import { newestWeight, solveWithLaggedSource } from './l1/lagged'
import { readSemilinear, SEMILINEAR_TRAITS } from './l1/semilinear'

const ID = 'l1-euler'

function gridStability(setting: GridSetting, path: Trajectory): GridStability {
  const equation = accepted(readSemilinear(setting.model))
  const { k } = gridShape(setting)
  const bound = alternatingGain(equation.alpha)
  const condition = atEveryNode(setting, (h) => {
    const weight = newestWeight(equation.alpha, h)
    return {
      formula: String.raw`\Gamma(2 - \alpha)\, h^\alpha \left(L - \frac{4K}{l^2} \sin^2\frac{\pi}{2M}\right) \le 4\eta(\alpha - 1)`,
      value: (coupling, damping) => (Math.max(0, damping) - 2 * coupling * (1 - k)) / weight,
      bound,
    }
  })
  const measure = 'the damping of a step by the lagged f, less that by diffusion,'
  const limit = { subject: subjectOf(ID, false), measure, condition, remedy: 'Use trapezoid or auto.' }
  const judged = judgeAlong(limit, equation, setting, path)
  if (judged.verdict !== 'fails') return judged
  return {
    ...judged,
    message: `${judged.message} The paper's stability at every step holds for the diffusion alone.`,
  }
}

export const l1Euler: Scheme = {
  ...SEMILINEAR_TRAITS,
  id: ID,
  name: 'L1 linearly implicit Euler scheme',
  summary: 'For D^α u = K u_xx + f(x, t, u) with given end values. f takes the new time and the old value.',
  order: () => 1,
  gridStability,
  solve: (task) => solveWithLaggedSource(task, accepted(readSemilinear(task.model)), 1),
}
