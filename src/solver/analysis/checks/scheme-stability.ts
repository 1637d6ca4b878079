import { Complex } from '../../math/complex'
import { panelSums } from '../../methods/concerns/response'
import { type RunSetting, stepStability } from '../../methods/concerns/stability'
import type { Leg } from '../../methods/course'
import type { Configuration, GridStability, PrintedCondition, Scheme } from '../../methods/method'
import { subjectOf } from '../../methods/schemes/grid-limit'
import type { Status } from './findings'
import { type Formula, plain, sentences, tex, type Verdict } from './wording'

/** A scheme's stability over one phase. */
export interface Judgement extends Omit<Verdict, 'action' | 'advice'> {
  /** The fewest steps in this phase that are safe. Absent if any number is, or none. */
  safeSteps?: number
}

/** Ritz values fall a little short of the ends of a spectrum. */
const OUTLINE_MARGIN = 1.03
/** So fast a growth leaves only what a scheme does at the newest node. */
const NEWEST_ONLY = new Complex(30)

function conditionFormula(
  label: string,
  { formula, value, bound }: PrintedCondition,
  missed: Status,
): Formula {
  const isStrict = formula.includes('<')
  const isMet = isStrict ? value < bound : value <= bound + 1e-12 * Math.abs(bound)
  const relation = (isStrict ? ['\\ge', '<'] : ['>', '\\le'])[Number(isMet)]
  return {
    label,
    latex: String.raw`${formula}: \quad ${tex(value)} ${relation} ${tex(bound)}`,
    status: isMet ? 'holds' : missed,
  }
}

/** A paper's condition is at best sufficient, so missing it shows nothing. */
const printedFormulas = (printed?: PrintedCondition): Formula[] =>
  printed ? [conditionFormula('As printed', printed, 'unknown')] : []

function stepFormula(label: string, step: number, safeStep: number, missed: Status): Formula {
  const isMet = step <= safeStep
  const latex = String.raw`h = ${tex(step)} ${isMet ? '\\le' : '>'} h_{\max} = ${tex(safeStep)}`
  return { label, latex, status: isMet ? 'holds' : missed }
}

/** Whether a scheme takes the term c f from earlier or predicted states. */
function isExplicitInInstantTerm({ response }: Scheme, setting: RunSetting): boolean {
  const system = setting.problem.kernels
  const kernel = system.find(({ c }) => c > 0)
  if (!kernel || !response) return false
  const { direct } = response(
    panelSums(NEWEST_ONLY, kernel.q),
    { ...kernel, h: 1, weight: 0, system },
    setting,
  )
  return direct.re < kernel.c / 2
}

function byResponse(scheme: Scheme, setting: RunSetting, leg: Leg): Judgement {
  const subject = subjectOf(scheme.id, scheme.repair !== undefined && setting.variant === 'published')
  const stability = stepStability(scheme, setting, leg.trajectory)
  if (!stability)
    return { status: 'unknown', message: `${subject} has no known stability bound.`, formulas: [] }
  const { step, instability, instantGain, lipschitz, isApproximate } = stability
  const limit = stability.limit()
  const safeSteps =
    typeof limit === 'object' ? Math.ceil(limit.steps * (isApproximate ? OUTLINE_MARGIN : 1)) : undefined
  const safeStep = safeSteps && (step * setting.steps) / safeSteps
  const isSafe = limit === 'any' || (safeSteps !== undefined && safeSteps <= setting.steps)
  const status = instability ? 'fails' : isSafe ? 'holds' : 'unknown'

  const formulas = printedFormulas(stability.printed)
  const isExplicit = isExplicitInInstantTerm(scheme, setting)
  const missed = instability ? 'fails' : 'unknown'
  if (isExplicit) {
    const condition = { formula: String.raw`\rho(CJ) < 1`, value: instantGain, bound: 1 }
    formulas.push(conditionFormula('Needed at any step, as c f is explicit', condition, missed))
  }
  if (safeStep) formulas.push(stepFormula('True condition (sampled)', step, safeStep, missed))

  const where = `at the step ${plain(step)}${leg.lines ? ' on this grid' : ''}`
  const outcome = instability
    ? `${subject} is unstable ${where}: it amplifies errors from about t = ${plain(instability.time)}.`
    : isSafe
      ? `${subject} is stable ${where}.`
      : `${subject} is at the edge of stability ${where}: it may amplify errors, but only slowly or in passing.`
  const cause =
    isExplicit &&
    instantGain >= 1 &&
    `It is explicit in the term c f, which needs ρ(c ∂f/∂y) < 1, and that reaches ${plain(instantGain)}.`
  const room = safeStep
    ? `The largest safe step is about ${plain(safeStep)}, which takes ${safeSteps} steps.`
    : limit === 'any'
      ? 'Stability sets no limit on the step here.'
      : sentences('No step size that a run can take helps.', cause)
  return {
    status,
    message: sentences(outcome, room, 'This rests on ∂f/∂y, sampled along the solution.'),
    formulas,
    safeSteps,
    numbers: {
      lipschitz,
      ...(instantGain > 0 && { instantGain }),
      ...(stability.printed && { printed: stability.printed.value, printedBound: stability.printed.bound }),
    },
  }
}

function byGrid(
  { verdict, message, printed, condition, safeSteps }: GridStability,
  span: number,
  steps: number,
): Judgement {
  const missed = verdict === 'fails' ? 'fails' : 'unknown'
  const formulas = printedFormulas(printed)
  if (condition) formulas.push(conditionFormula('True condition', condition, missed))
  if (safeSteps) formulas.push(stepFormula('Largest safe step', span / steps, span / safeSteps, missed))
  return {
    status: verdict,
    message: sentences(
      message,
      condition && 'The coefficients are frozen at their worst, sampled along the solution.',
    ),
    formulas,
    safeSteps,
    numbers: {
      ...(condition && { value: condition.value, bound: condition.bound }),
      ...(printed && { printed: printed.value, printedBound: printed.bound }),
    },
  }
}

/** Judges a scheme without running it. The leg holds the problem that it would be given, and the true solution. */
export function judgeScheme(
  scheme: Scheme,
  { variant, options }: Configuration,
  leg: Leg,
  steps: number,
): Judgement {
  const { model, problem, lines, trajectory } = leg
  const setting = { variant, options, model, problem, steps }
  return lines && scheme.gridStability
    ? byGrid(scheme.gridStability({ ...setting, lines }, trajectory), model.end - model.start, steps)
    : byResponse(scheme, setting, leg)
}
