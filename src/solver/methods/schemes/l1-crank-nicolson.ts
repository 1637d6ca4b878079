import { shortNumber } from '../../format'
import { dirichletBeta } from '../../math/dirichlet'
import { maxNorm } from '../../math/vector'
import { mul, substitution } from '../../model/algebra'
import type { BoundModel } from '../../model/bind'
import { partialDerivative } from '../../model/differentiate'
import { containing, type Expr } from '../../model/expression'
import { valuesOver } from '../../space/pointwise'
import type { Concern, Configuration, GridSetting, GridStability, Scheme, SchemeTask } from '../method'
import type { Trajectory } from '../trajectory'
import { probesIn } from './dirichlet-class'
import { subjectOf } from './grid-limit'
import { linesIn } from './grid-traits'
import { accepted, VALUE } from './l1/equation'
import { atEveryNode, judgeAlong } from './l1/frozen'
import { newestWeight } from './l1/lagged'
import { Level } from './l1/level'
import { readSemilinear, SEMILINEAR_TRAITS } from './l1/semilinear'

const ID = 'l1-crank-nicolson'

/** δ = 2^(1−α) Γ(2−α) h^α, the factor of the right-hand side when the derivative is taken at the half step. */
const stepFactor = (alpha: number, h: number): number => 2 ** (1 - alpha) / newestWeight(alpha, h)

/** The initial function. A later phase has none, since it starts from the field that the one before has left. */
function initialFormula({ unknowns: [{ initial }] }: BoundModel): Expr | undefined {
  return initial.find((value) => !containing((node) => node.op === 'state')(value))
}

/** u^(n+1) − u^n + H = δ [K (u_xx^(n+1) + u_xx^n)/2 + f(t_n + h/2, 1.5 u^n − 0.5 u^(n−1))]. */
function solve(task: SchemeTask): Trajectory {
  const { model, march, variant } = task
  const equation = accepted(readSemilinear(model))
  const level = new Level(task, equation, 1 / 2)
  const { size, nodal, values, change, history, source, diagonal, neighbour, next } = level
  // Here level 0 is the initial function at the ends too.
  const initial = initialFormula(model)
  if (initial) nodal.set(valuesOver(initial, linesIn(task).grid, model.start))
  // The published start takes u^(−1) as 0.
  if (variant === 'published') change.set(values)
  const delta = stepFactor(equation.alpha, march.h)
  const r = (equation.conductivity * delta) / level.squaredWidth
  const midway = new Float64Array(size)
  neighbour.fill(-r / 2)
  return level.run((n) => {
    for (let i = 0; i < size; i++) midway[i] = values[i] + change[i] / 2
    level.evaluate(march.time(n) + march.h / 2, midway)
    for (let i = 0; i < size; i++) {
      diagonal[i] = 1 + r
      next[i] = values[i] + (r / 2) * level.secondDifference(i) - history[i] + delta * source[i]
    }
    level.solve()
  })
}

const atStart = (expr: Expr, model: BoundModel): Float64Array =>
  valuesOver(expr, [probesIn(model.axes[0], 33)], model.start)

function startsWrongly(model: BoundModel, { variant }: Configuration): boolean {
  if (variant !== 'published') return false
  const readsValue = containing((node) => node === VALUE)(accepted(readSemilinear(model)).source)
  const initial = initialFormula(model)
  return readsValue && (!initial || maxNorm(atStart(initial, model)) > 0)
}

/** Unless the right-hand side is 0 at the start, the solution begins like t^α, which holds the L1 formula to order 1. */
function order(model: BoundModel, configuration: Configuration): number {
  const { alpha, diffusion, source } = accepted(readSemilinear(model))
  const initial = initialFormula(model)
  if (!initial) return 1
  const spread = atStart(mul(diffusion, partialDerivative(partialDerivative(initial, 'x'), 'x')), model)
  const forcing = atStart(substitution((leaf) => (leaf === VALUE ? initial : undefined))(source), model)
  const isSmooth = maxNorm(spread.map((value, i) => value + forcing[i])) <= 1e-10 * (1 + maxNorm(spread))
  return isSmooth && !startsWrongly(model, configuration) ? 2 - alpha : 1
}

function concerns(model: BoundModel, configuration: Configuration): Concern[] {
  if (!startsWrongly(model, configuration)) return []
  const message =
    `The published ${ID} takes f at 1.5 times the initial value in its first step, so its largest error falls ` +
    'only at order α. The repaired variant starts from the initial value itself.'
  return [{ kind: 'note', message }]
}

function gridStability(setting: GridSetting, path: Trajectory): GridStability {
  const { model, steps } = setting
  const equation = accepted(readSemilinear(model))
  const { alpha } = equation
  const bound = 2 * dirichletBeta(alpha - 1)
  const condition = atEveryNode(setting, (h) => {
    const delta = stepFactor(alpha, h)
    const formula = String.raw`2^{1 - \alpha}\, \Gamma(2 - \alpha)\, h^\alpha L \le 2\beta(\alpha - 1)`
    return { formula, value: (_, damping) => delta * Math.max(0, damping), bound }
  })
  const printed = atEveryNode(setting, (h) => {
    const delta = stepFactor(alpha, h)
    return {
      formula: String.raw`r \le 2 - 3^{1 - \alpha}`,
      value: (coupling) => delta * coupling,
      bound: 2 - 3 ** (1 - alpha),
    }
  })
  const measure = 'the damping of a step by the extrapolated f'
  const limit = {
    subject: subjectOf(ID, false),
    measure,
    condition,
    printed,
    remedy: 'Use trapezoid or auto.',
  }
  const judged = judgeAlong(limit, equation, setting, path)
  if (!judged.printed) return judged
  const share = judged.printed.bound / judged.printed.value
  const allowed =
    share > 0
      ? `steps up to ${shortNumber(((model.end - model.start) / steps) * share ** (1 / alpha), 4)}`
      : 'no step'
  return {
    ...judged,
    message: `${judged.message} The paper's condition, on the diffusion, allows ${allowed}.`,
  }
}

export const l1CrankNicolson: Scheme = {
  ...SEMILINEAR_TRAITS,
  id: ID,
  name: 'L1 Crank-Nicolson scheme',
  summary:
    'For D^α u = K u_xx + f(x, t, u) with given end values. It works at the half step, and extrapolates u in f.',
  repair: 'The first step takes f at the initial value, and not at 1.5 times it.',
  order,
  concerns,
  gridStability,
  solve,
}
