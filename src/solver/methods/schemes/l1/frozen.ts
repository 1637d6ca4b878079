import { dirichletEta } from '../../../math/dirichlet'
import { neg } from '../../../model/algebra'
import { differentiator } from '../../../model/differentiate'
import { ONE } from '../../../model/expression'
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

/** The coefficients at evenly spread times, as far as the path reaches. */
export function freeze(equation: Parabolic, setting: GridSetting, path: Trajectory): Frozen[] {
  const { model, lines } = setting
  const places = lines.grid[0].subarray(1, -1)
  const slope = differentiator((leaf) => (leaf === VALUE ? ONE : undefined))(equation.source)
  const evaluate = pointwise([equation.diffusion, neg(slope)], [places])
  const { width } = gridShape(setting)
  const state = new Float64Array(lines.problem.size)
  const affordable = Math.max(FEWEST_SAMPLES, Math.floor(SAMPLED_NODES / places.length))
  const last = path.nodes.length - 1
  const count = Math.min(last, MOST_SAMPLES, affordable)
  return Array.from({ length: count + 1 }, (_, k) => {
    const t = k === 0 ? model.start : path.nodes[Math.round((k * last) / count)]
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
  return judge(
    limit,
    trustedSamples(freeze(equation, setting, path), limit.condition, setting, path),
    setting,
  )
}
