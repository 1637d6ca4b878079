import type { GridSetting, GridStability, Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { type Condition, judge, subjectOf } from './grid-limit'
import { accepted, type Parabolic, readParabolic } from './l1/equation'
import { alternatingGain, atEveryNode, freeze, type Frozen, gridShape, judgeAlong } from './l1/frozen'
import { newestWeight } from './l1/lagged'
import { Level } from './l1/level'
import { alternatingRate, RATE_FORMULA, readPublished, twoTermTraits } from './l1/two-term'

const ID = 'l1-explicit'

/** The paper's (48), with β = 1/c and r = β a/l². */
function solveAsPublished(task: SchemeTask): Trajectory {
  const { march } = task
  const equation = accepted(readPublished(task.model))
  const level = new Level(task, equation)
  const { size, squaredWidth, nodal, values, history, diffusion, source, next } = level
  const beta = 1 / newestWeight(equation.alpha, march.h)
  return level.run((n) => {
    level.evaluate(march.time(n))
    for (let i = 0; i < size; i++) {
      const r = (beta * diffusion[i]) / squaredWidth
      const neighbours = (r - beta) * nodal[i + 2] + r * nodal[i]
      next[i] = (beta + 1 - r - equation.delta) * values[i] + neighbours + beta * source[i] - history[i]
    }
  })
}

/** (p/h + c) (v^(n+1) − v^n) + c H = a v_xx^n + G(v^n). */
function solveRepaired(task: SchemeTask): Trajectory {
  const { march } = task
  const equation = accepted(readParabolic(task.model))
  const level = new Level(task, equation)
  const { size, squaredWidth, values, history, diffusion, source, next } = level
  const c = newestWeight(equation.alpha, march.h)
  const m = equation.p / march.h + c
  return level.run((n) => {
    level.evaluate(march.time(n))
    for (let i = 0; i < size; i++) {
      const spread = (diffusion[i] * level.secondDifference(i)) / squaredWidth
      next[i] = values[i] + (spread + source[i] - c * history[i]) / m
    }
  })
}

/** Theorem 14, β − δ ≤ r ≤ 1 − δ + β, as a distance from the middle of that range. */
const printedCondition = ({ alpha }: Parabolic, setting: GridSetting): Condition<Frozen> =>
  atEveryNode(setting, (h) => {
    const beta = 1 / newestWeight(alpha, h)
    return {
      formula: String.raw`\left|r + \delta - \beta - \tfrac12\right| \le \tfrac12`,
      value: (coupling, delta) => Math.abs(beta * coupling + delta - beta - 0.5),
      bound: 0.5,
    }
  })

function publishedStability(equation: Parabolic, setting: GridSetting, path: Trajectory): GridStability {
  const { k } = gridShape(setting)
  const half = alternatingGain(equation.alpha) / 2
  const condition = atEveryNode(setting, (h) => {
    const beta = 1 / newestWeight(equation.alpha, h)
    return {
      formula: String.raw`\left|r + \delta - \beta - 2\eta(\alpha - 1)\right| + 2\sqrt{r (r - \beta)} \cos\frac{\pi}{M} \le 2\eta(\alpha - 1)`,
      value: (coupling, delta) =>
        Math.abs(beta * coupling + delta - beta - half) +
        2 * k * beta * Math.sqrt(Math.abs(coupling * (coupling - 1))),
      bound: half,
    }
  })
  const subject = subjectOf(ID, true)
  const samples = freeze(equation, setting, path)
  const limit = {
    subject,
    measure: 'the distance of its modes from the middle of the stable range',
    condition,
    printed: printedCondition(equation, setting),
    remedy: 'Use the repaired variant, or auto.',
  }
  const judged = judge(limit, { samples }, setting)
  if (samples.every(({ coupling }) => coupling.every((value) => value >= 1))) return judged
  const message = `${subject} has no known stability bound where a < l², since its modes oscillate there.`
  return { printed: judged.printed, verdict: 'unknown', message }
}

function gridStability(setting: GridSetting, path: Trajectory): GridStability {
  const equation = accepted(readParabolic(setting.model))
  if (setting.variant === 'published') return publishedStability(equation, setting, path)
  const { k } = gridShape(setting)
  const rateAt = alternatingRate(equation)
  const condition = atEveryNode(setting, (h) => ({
    formula: String.raw`\frac{2a}{l^2} \left(1 + \cos\frac{\pi}{M}\right) + \delta \le ${RATE_FORMULA}`,
    value: (coupling, delta) => 2 * coupling * (1 + k) + Math.max(0, delta),
    bound: rateAt(h),
  }))
  const limit = {
    subject: subjectOf(ID, false),
    measure: 'the fastest decay rate',
    condition,
    printed: printedCondition(equation, setting),
    remedy: 'Take fewer cells, or use l1-implicit or auto.',
  }
  return judgeAlong(limit, equation, setting, path)
}

export const l1Explicit: Scheme = {
  ...twoTermTraits(
    ID,
    'it differences v_t in x, has r for 2r at the centre and no factor β on δ, so on finer grids it explodes',
  ),
  name: 'Explicit L1 scheme',
  summary: 'For p v_t + q D^α v = a(x, t) v_xx + G(x, t, v) with given end values. It needs short steps.',
  repair: 'Differences v_t in t, and restores the 2 of the second difference and the factor β of δ.',
  gridStability,
  solve: (task) => (task.variant === 'published' ? solveAsPublished(task) : solveRepaired(task)),
}
