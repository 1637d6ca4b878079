import type { GridSetting, GridStability, Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { subjectOf } from './grid-limit'
import { accepted, readParabolic } from './l1/equation'
import { atEveryNode, gridShape, judgeAlong } from './l1/frozen'
import { newestWeight, solveWithLaggedSource } from './l1/lagged'
import { Level } from './l1/level'
import { alternatingRate, RATE_FORMULA, readPublished, twoTermTraits } from './l1/two-term'

const ID = 'l1-implicit'

/** The paper's (13): (h + c + 2a/l²) v_i − a (v_(i+1) + v_(i−1)) = (h + c + δ) v_i^n − c H + f. */
function solveAsPublished(task: SchemeTask): Trajectory {
  const { march } = task
  const equation = accepted(readPublished(task.model))
  const level = new Level(task, equation)
  const { size, squaredWidth, values, history, diffusion, source, diagonal, neighbour, next } = level
  const c = newestWeight(equation.alpha, march.h)
  return level.run((n) => {
    level.evaluate(march.time(n))
    for (let i = 0; i < size; i++) {
      neighbour[i] = -diffusion[i]
      diagonal[i] = march.h + c + (2 * diffusion[i]) / squaredWidth
      next[i] = (march.h + c + equation.delta) * values[i] - c * history[i] + source[i]
    }
    level.solve()
  })
}

function gridStability(setting: GridSetting, path: Trajectory): GridStability {
  const equation = accepted(readParabolic(setting.model))
  const isPublished = setting.variant === 'published'
  const { width, k } = gridShape(setting)
  const rateAt = alternatingRate(equation)
  const q = 1 - equation.alpha
  const printed = atEveryNode(setting, () => ({
    formula: String.raw`\delta - \frac{a}{l^2} \le b_2 - b_1`,
    value: (coupling, delta) => delta - coupling,
    bound: 3 ** q - 2 * 2 ** q + 1,
  }))
  const condition = atEveryNode(setting, (h) =>
    isPublished
      ? {
          formula: String.raw`\delta - 2a \left(\frac{1}{l^2} - \cos\frac{\pi}{M}\right) \le 0`,
          value: (coupling, delta) => delta - 2 * coupling * (1 - k * width ** 2),
          bound: 0,
        }
      : {
          formula: String.raw`\delta - \frac{2a}{l^2} \left(1 - \cos\frac{\pi}{M}\right) \le ${RATE_FORMULA}`,
          value: (coupling, delta) => delta - 2 * coupling * (1 - k),
          bound: rateAt(h),
        },
  )
  const measure = isPublished
    ? 'δ − 2a (1/l² − cos(π/M))'
    : 'the damping rate, less that of the slowest diffusion,'
  const remedy = isPublished ? 'Use the repaired variant, or auto.' : 'Use trapezoid or auto.'
  return judgeAlong(
    { subject: subjectOf(ID, isPublished), measure, condition, printed, remedy },
    equation,
    setting,
    path,
  )
}

export const l1Implicit: Scheme = {
  ...twoTermTraits(
    ID,
    'it has h for 1/h, no 1/l² on the neighbours and the wrong sign on δ, so on finer grids it decays to 0',
  ),
  name: 'Implicit L1 scheme',
  summary:
    'For p v_t + q D^α v = a(x, t) v_xx + G(x, t, v) with given end values. Only the diffusion is implicit.',
  repair: "Solves the paper's own equation (11): 1/h for h, 1/l² on the neighbours, and the right sign on δ.",
  gridStability,
  solve: (task) =>
    task.variant === 'published'
      ? solveAsPublished(task)
      : solveWithLaggedSource(task, accepted(readParabolic(task.model)), 0),
}
