import { shortNumber } from '../../../format'
import { dirichletEta } from '../../../math/dirichlet'
import { gamma } from '../../../math/gamma'
import { nodeOf, type Sample, sampleJacobians } from '../../concerns/samples'
import { stepStability } from '../../concerns/stability'
import type { GridSetting, GridStability, PrintedCondition, Scheme } from '../../method'
import type { Trajectory } from '../../trajectory'
import { type Condition, judge, subjectOf, trustedSamples } from '../grid-limit'
import { spaceDerivativesOf } from '../grid-traits'
import { laplaceStencil } from './class'
import { PublishedWeights } from './weights'

/** What the rows of one unknown in the Jacobian say, each at its worst node. */
interface Rates {
  alpha: number
  time: number
  /** Λ, the fastest decay: 4d/l² + max(0, −∂F/∂u) for diffusion, and 2|c|/l for transport. */
  decay: number
  /** The sum of the neighbours' weights: 2d/l², or |c|/l. */
  coupling: number
  /** The largest ∂F/∂u. */
  reaction: number
  /** The rate at which the differences themselves make the shortest wave grow. */
  sawtooth: number
  /** True if a neighbour has a negative weight, as under a strong drift, so that modes may oscillate. */
  oscillates: boolean
}

/** K(α), the largest Λ h^α at which the repaired scheme is stable. */
export const repairedLimit = (alpha: number): number =>
  gamma(alpha + 2) / (4 * (dirichletEta(-alpha - 1) + (1 + alpha) * dirichletEta(-alpha)))

function ratesOf(
  { time, jacobian: { pattern, values } }: Sample,
  first: number,
  end: number,
  alpha: number,
): Rates {
  const rates = { alpha, time, decay: 0, coupling: 0, reaction: -Infinity, sawtooth: 0, oscillates: false }
  for (let i = first; i < end; i++) {
    let [own, neighbours, others] = [0, 0, 0]
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      const j = pattern.columns[p]
      if (j === i) own = values[p]
      else others += Math.abs(values[p])
      if (j === i || j < first || j >= end) continue
      neighbours += values[p]
      rates.oscillates ||= values[p] < 0
    }
    rates.decay = Math.max(rates.decay, others - own + Math.max(0, own + neighbours))
    rates.coupling = Math.max(rates.coupling, Math.abs(neighbours))
    // A row at an end lacks a neighbour.
    if (i === first || i === end - 1) continue
    rates.reaction = Math.max(rates.reaction, own + neighbours)
    if (neighbours < -1e-9 * others) rates.sawtooth = Math.max(rates.sawtooth, -2 * neighbours)
  }
  return rates
}

function sampleRates({ model, lines, steps }: GridSetting, path: Trajectory): Rates[] {
  const nodes = lines.grid[0].length - (model.axes[0].isPeriodic ? 1 : 0)
  return sampleJacobians(lines.problem, steps, path).flatMap((sample) => {
    let end = 0
    return model.unknowns.map(({ boundaries, derivatives }) => {
      const first = end
      end += nodes - boundaries.filter(({ derivative }) => derivative === 0).length
      return ratesOf(sample, first, end, derivatives[0].order)
    })
  })
}

function trueCondition({ model, lines, variant, options }: GridSetting): Condition<Rates> {
  const span = model.end - model.start
  if (variant === 'published') {
    return (rates, steps) => ({
      formula: String.raw`\Lambda (A_n + B_n) < 2`,
      value:
        rates.decay *
        new PublishedWeights(rates.alpha, span / steps, options).moveToPeak(
          nodeOf(rates, lines.problem, steps),
        ).sum,
      bound: 2,
    })
  }
  const limits = new Map(model.unknowns.map(({ derivatives: [{ order }] }) => [order, repairedLimit(order)]))
  return ({ alpha, decay }, steps) => ({
    formula: String.raw`\Lambda h^\alpha < K(\alpha)`,
    value: decay * (span / steps) ** alpha,
    bound: limits.get(alpha) ?? NaN,
  })
}

function printedCondition(setting: GridSetting): Condition<Rates> | undefined {
  const { model, lines, variant, options } = setting
  const span = model.end - model.start
  const width = lines.grid[0][1] - lines.grid[0][0]
  const stencil = laplaceStencil(model, setting)
  const used = spaceDerivativesOf(model)
  if (!used.has(2)) {
    if (!used.has(1) || stencil.slope !== 'forward') return undefined
    return ({ coupling }, steps) => ({
      formula: String.raw`\frac{3hc}{4l} < 1`,
      value: (0.75 * coupling * span) / steps,
      bound: 1,
    })
  }
  if (variant === 'repaired') return undefined
  return ({ alpha, coupling, reaction }, steps): PrintedCondition => {
    if (stencil.curvature) {
      return alpha === 1
        ? { formula: '2 l^2 < h', value: 2 * width ** 2, bound: span / steps }
        : { formula: String.raw`\varepsilon l^2 < 1`, value: Math.max(0, reaction) * width ** 2, bound: 1 }
    }
    const weights = new PublishedWeights(alpha, span / steps, options)
    const largest = Math.max(weights.moveTo(0).latest, weights.moveTo(steps - 1).latest)
    return { formula: String.raw`\frac{2 d A_n}{l^2} < 1`, value: coupling * largest, bound: 1 }
  }
}

/** Λ bounds only real decay, and for a system it is no sharp bound. There the spectrum decides. */
function bySpectrum(
  scheme: Scheme,
  setting: GridSetting,
  path: Trajectory,
  bounded: GridStability,
): GridStability {
  const subject = subjectOf(scheme.id, setting.variant === 'published')
  const { printed, safeSteps } = bounded
  const stability = stepStability(scheme, { ...setting, problem: setting.lines.problem }, path)
  if (!stability?.instability) {
    if (bounded.verdict === 'holds' || setting.model.unknowns.length === 1) return bounded
    const advice = safeSteps ? `; ${safeSteps} steps meet it` : ''
    const message = `${subject} amplifies no sampled mode, but misses the sufficient condition for a system${advice}.`
    return { ...bounded, verdict: 'unknown', message }
  }
  const limit = stability.limit()
  const fewest = typeof limit === 'object' ? limit.steps : undefined
  if (bounded.verdict === 'fails' && !(fewest && safeSteps && fewest > safeSteps)) return bounded
  const advice = fewest ? `Take at least about ${fewest} steps, or use auto.` : 'Use trapezoid or auto.'
  const message = `${subject} is unstable at the step ${shortNumber(stability.step, 3)} on this grid: it amplifies modes that oscillate. ${advice}`
  return { printed, verdict: 'fails', safeSteps: fewest, message }
}

export function laplaceStability(scheme: Scheme, setting: GridSetting, path: Trajectory): GridStability {
  const isPublished = setting.variant === 'published'
  const subject = subjectOf(scheme.id, isPublished)
  const remedy = isPublished
    ? 'Use the repaired variant, or auto.'
    : 'Take fewer cells, or use trapezoid or auto.'
  const condition = trueCondition(setting)
  const evidence = trustedSamples(sampleRates(setting, path), condition, setting, path)
  const { samples } = evidence
  const measure = isPublished
    ? 'Λ (A + B), with the fastest decay rate Λ,'
    : 'Λ h^α, with the fastest decay rate Λ,'
  const bounded = judge(
    { subject, measure, condition, printed: printedCondition(setting), remedy },
    evidence,
    setting,
  )

  const wrongWay = samples.find(({ sawtooth }) => sawtooth > 0)
  if (wrongWay) {
    const advice = isPublished
      ? remedy
      : 'Check that the diffusion is positive, and that the boundary condition is at the end where the flow enters.'
    const message =
      `${subject} is unstable here, and no step size helps: its differences in x give the shortest wave the ` +
      `growth rate ${shortNumber(wrongWay.sawtooth, 3)}. ${advice}`
    return { printed: bounded.printed, verdict: 'fails', message }
  }
  const hasRealModes = setting.model.unknowns.length === 1 && !samples.some(({ oscillates }) => oscillates)
  return hasRealModes ? bounded : bySpectrum(scheme, setting, path, bounded)
}
