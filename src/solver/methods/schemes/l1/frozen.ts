import { dirichletEta } from '../../../math/dirichlet'
import { neg } from '../../../model/algebra'
import { differentiator } from '../../../model/differentiate'
import { containing, type Expr, ONE } from '../../../model/expression'
import { pointwise } from '../../../space/pointwise'
import type { GridSetting, GridStability } from '../../method'
import type { Trajectory } from '../../trajectory'
import { type Condition, judge, type Limit, trustedSamples } from '../grid-limit'
import { type Parabolic, VALUE } from './equation'

/** The coefficients at the inner nodes, at one time. */
export interface Frozen {
  /** a/l² */
  coupling: Float64Array
  /** δ = −∂G/∂v */
  damping: Float64Array
}

/** A condition that must hold at every node. */
export interface NodalCondition {
  formula: string
  value(coupling: number, damping: number): number
  bound: number
}

const MOST_SAMPLES = 128
const FEWEST_SAMPLES = 16
/** About how many nodes all the samples may hold. */
const SAMPLED_NODES = 20_000

/** S(α), what the L1 formula makes of the sequence (−1)^n, in units of its newest weight. */
export const alternatingGain = (alpha: number): number => 4 * dirichletEta(alpha - 1)

/** The width l of a cell, and k = cos(π/M). The second difference has eigenvalues from −2(1 + k) to −2(1 − k). */
export function gridShape({ lines: { grid } }: GridSetting): { width: number; k: number } {
  return { width: grid[0][1] - grid[0][0], k: Math.cos(Math.PI / (grid[0].length - 1)) }
}

/** `conditionAt` states the condition for a step h. */
export function atEveryNode(
  { model }: GridSetting,
  conditionAt: (h: number) => NodalCondition,
): Condition<Frozen> {
  return ({ coupling, damping }, steps) => {
    const { formula, value, bound } = conditionAt((model.end - model.start) / steps)
    let worst = -Infinity
    for (let i = 0; i < coupling.length; i++) worst = Math.max(worst, value(coupling[i], damping[i]))
    return { formula, value: worst, bound }
  }
}

const dampingOf = ({ source }: Parabolic): Expr =>
  neg(differentiator((leaf) => (leaf === VALUE ? ONE : undefined))(source))

const isLinear = (equation: Parabolic): boolean => !containing((node) => node === VALUE)(dampingOf(equation))

/** The coefficients at evenly spread times: over the span, or as far as the path reaches if they depend on it. */
export function freeze(equation: Parabolic, setting: GridSetting, path: Trajectory): Frozen[] {
  const { model, lines } = setting
  const places = lines.grid[0].subarray(1, -1)
  const evaluate = pointwise([equation.diffusion, dampingOf(equation)], [places])
  const { width } = gridShape(setting)
  const state = new Float64Array(lines.problem.size)
  const affordable = Math.max(FEWEST_SAMPLES, Math.floor(SAMPLED_NODES / places.length))
  const reach = (isLinear(equation) ? model.end : (path.nodes.at(-1) ?? model.start)) - model.start
  const count = Math.min(MOST_SAMPLES, affordable)
  return Array.from({ length: count + 1 }, (_, k) => {
    const t = model.start + (reach * k) / count
    const [diffusion, damping] = [new Float64Array(places.length), new Float64Array(places.length)]
    path.stateAt(t, state)
    evaluate(t, [state], [diffusion, damping])
    // An infinite slope, as that of sqrt(v) at 0, lasts no time.
    return {
      coupling: diffusion.map((a) => (Number.isFinite(a) ? a / width ** 2 : 0)),
      damping: damping.map((delta) => (Number.isFinite(delta) ? delta : 0)),
    }
  })
}

export function judgeAlong(
  limit: Limit<Frozen>,
  equation: Parabolic,
  setting: GridSetting,
  path: Trajectory,
): GridStability {
  const samples = freeze(equation, setting, path)
  const evidence = isLinear(equation) ? { samples } : trustedSamples(samples, limit.condition, setting, path)
  return judge(limit, evidence, setting)
}
