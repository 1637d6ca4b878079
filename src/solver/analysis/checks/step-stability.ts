import { outerEigenvalues } from '../../math/eigenvalues'
import { sampleJacobians } from '../../methods/concerns/samples'
import type { Leg } from '../../methods/course'
import { formFor, stepsByPhase } from '../../methods/fixed/run'
import type { Configuration, Scheme } from '../../methods/method'
import { hasNoise } from '../../model/phases'
import type { Prepared } from '../../prepare'
import { Mesh } from '../../space/mesh'
import { type Judgement, judgeScheme } from './scheme-stability'
import { reachOf, type SpatialSurvey, type Survey } from './survey'
import {
  type Action,
  plain,
  sentences,
  tex,
  USE_REPAIRED,
  useDefault,
  type Verdict,
  withSteps,
} from './wording'

/** Few enough for the whole spectrum. */
const COLLOCATION_CELLS = 24

function ofAdaptive(id: string): Verdict {
  const message = `${id} is implicit, and shortens its steps until their errors meet the tolerance, so there is no step to choose.`
  return { status: 'holds', message, formulas: [] }
}

/** In time it is the implicit midpoint rule, whose factor (1 + hλ/2)/(1 − hλ/2) is at most 1 in size for Re λ ≤ 0. */
function ofCollocation(id: string, survey: SpatialSurvey): Verdict {
  const meshes = survey.phases[0].axes.map((axis) => Mesh.even(axis, COLLOCATION_CELLS))
  const [{ problem, trajectory }] = survey.legs({ meshes, form: 'chain' })
  const rule = `In time ${id} is the implicit midpoint rule, which amplifies no decaying mode at any step. Its paper prints no condition.`
  const spectrum = problem.jacobian.isConstant
    ? sampleJacobians(problem, 1, trajectory).flatMap(({ jacobian }) => outerEigenvalues(jacobian))
    : []
  if (spectrum.length === 0) {
    const message = `${rule} That is no proof here, where the equation is nonlinear or its coefficients change in time.`
    return { status: 'unknown', message, formulas: [], advice: 'Compare the results of two levels J.' }
  }
  const growth = Math.max(...spectrum.map(({ re }) => re))
  const decays = growth <= 1e-9 * Math.max(...spectrum.map(({ modulus }) => modulus))
  const status = decays ? 'holds' : 'unknown'
  const latex = String.raw`\max \operatorname{Re} \lambda = ${decays ? String.raw`${tex(Math.min(0, growth))} \le` : `${tex(growth)} >`} 0`
  const found = decays
    ? 'The equation is linear, and none of its modes grows.'
    : `A mode of the equation itself grows at the rate ${plain(growth)}, and the step must be short enough to follow it.`
  return {
    status,
    message: `${rule} ${found}`,
    formulas: [{ label: 'True condition', latex, status }],
    numbers: { growth },
  }
}

class PhaseStability {
  private readonly steps: number
  private readonly span: number

  constructor(
    private readonly prepared: Prepared,
    private readonly scheme: Scheme,
    private readonly survey: Survey,
    private readonly index: number,
  ) {
    const { phases, plan } = prepared
    this.steps = stepsByPhase(phases, { ...plan, method: scheme })[index]
    this.span = phases[index].end - phases[index].start
  }

  verdict(): Verdict {
    const { plan, phases } = this.prepared
    const leg = this.legFor(plan)
    const reach = reachOf(leg)
    if (reach <= leg.problem.start)
      return {
        status: 'unknown',
        message: 'There is no solution along which to judge the step.',
        formulas: [],
      }
    const judgement = judgeScheme(this.scheme, plan, leg, this.steps)
    const { safeSteps, ...judged } = judgement
    const isPartial = reach < leg.problem.end
    const action = this.remedyFor(judgement)
    return {
      ...judged,
      status: isPartial && judged.status === 'holds' ? 'unknown' : judged.status,
      message: sentences(
        judged.message,
        isPartial && `It is judged only up to t = ${plain(reach)}, where the solution stops.`,
        hasNoise(phases[this.index]) && 'The noise is left out, and may ask for a shorter step.',
      ),
      ...(action && { action }),
      numbers: {
        step: this.span / this.steps,
        ...(safeSteps && { safeStep: this.span / safeSteps, safeSteps: this.overAllPhases(safeSteps) }),
        ...judged.numbers,
      },
    }
  }

  private legFor(configuration: Configuration): Leg {
    const { survey, scheme, index } = this
    const { phases, plan } = this.prepared
    const form = hasNoise(phases[index]) ? 'chain' : formFor(scheme)
    if (survey.kind === 'ordinary') return survey.legs(form)[index]
    const meshes = phases[0].axes.map((axis) => Mesh.even(axis, plan.cells as number))
    return survey.legs({ meshes, form, stencil: scheme.stencil?.(phases[0], configuration) })[index]
  }

  /** The steps of a run that give this phase so many. Rounding the switches to nodes may cost it one. */
  private overAllPhases(steps: number): number {
    const { phases } = this.prepared
    if (phases.length === 1) return steps
    return Math.ceil(((steps + 1) * (phases[phases.length - 1].end - phases[0].start)) / this.span)
  }

  private stepsThatMend({ safeSteps }: Judgement): number | undefined {
    return safeSteps && safeSteps > this.steps ? this.overAllPhases(safeSteps) : undefined
  }

  private remedyFor(judgement: Judgement): Action | undefined {
    if (judgement.status === 'holds') return undefined
    const steps = this.stepsThatMend(judgement)
    if (steps) return { label: `Take ${steps} steps`, settings: withSteps(steps) }
    const { plan } = this.prepared
    const fallback = useDefault(plan.noise)
    return this.byRepair() ?? (fallback.settings.method === this.scheme.id ? undefined : fallback)
  }

  private byRepair(): Action | undefined {
    const { scheme } = this
    const { plan, phases } = this.prepared
    const repaired = { variant: 'repaired', options: plan.options } as const
    if (
      !scheme.repair ||
      plan.variant === 'repaired' ||
      phases.some((phase) => scheme.refusal(phase, repaired))
    )
      return undefined
    const judgement = judgeScheme(scheme, repaired, this.legFor(repaired), this.steps)
    if (judgement.status === 'holds') return USE_REPAIRED
    const steps = this.stepsThatMend(judgement)
    if (!steps) return undefined
    return {
      label: `${USE_REPAIRED.label} with ${steps} steps`,
      settings: { ...USE_REPAIRED.settings, ...withSteps(steps) },
    }
  }
}

/** Whether the chosen method, step and grid keep errors bounded in a phase. */
export function stepStabilityOf(prepared: Prepared, survey: Survey, index: number): Verdict {
  const { method } = prepared.plan
  if (method.stepping === 'fixed') return new PhaseStability(prepared, method, survey, index).verdict()
  return method.stepping === 'own' && survey.kind === 'spatial'
    ? ofCollocation(method.id, survey)
    : ofAdaptive(method.id)
}
