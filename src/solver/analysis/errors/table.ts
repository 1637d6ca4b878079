import { InputError } from '../../errors'
import { shortNumber } from '../../format'
import { parseModel } from '../../model/language/parse'
import { methodNamed } from '../../plan'
import type { Progress, RunSettings } from '../../settings'
import { type Gaps, gapsBetween, NORMS, type Norms } from './norms'
import { referenceFor, referenceWarnings, withinReach } from './reference'
import { type Refined, refinedIn, type Resolution, resolutionsOf } from './resolutions'
import { equationsOf, LEVEL, requireFewRuns, schemesOf, type Study } from './study'
import { type Outcome, type Problem, problemOutcome, type Runner, tracked } from './trial'

export interface ErrorRow extends Resolution {
  error?: Norms
  /** Observed against the row before. */
  order: Partial<Norms>
  seconds?: number
  /** The maximum error is too close to this to be the method's own. */
  limitedBy?: 'rounding' | 'reference'
  problem?: Problem
}

/** One scheme on one equation, at each resolution. */
export interface ErrorSeries {
  scheme: string
  equation: string
  settings: RunSettings
  against: 'exact' | 'auto'
  /** The estimated error of the reference run. */
  referenceError?: number
  rows: ErrorRow[]
  warnings: string[]
}

export interface ErrorTable {
  title?: string
  /** What the observed orders refer to. */
  refined: Refined
  series: ErrorSeries[]
  notes: string[]
}

/** An error must be this many times a floor to be measured to about a digit. */
const CLEARANCE = 10
const ROUNDING = 4 * Number.EPSILON
const STALLED_ORDER = 0.05

const NOISE_NOTE =
  'The noise is turned off, since runs with different steps follow different paths. The table measures each scheme on the rest of the model.'
const ALTERED_NOTE = 'The exact line is for the operator and order as written, so it is not used.'
const HELD_NOTES: Record<Refined, string> = {
  steps:
    'The error does not fall at the finest steps. The cells may be what limits it, so take more of them; or the scheme may be unstable or tend to another limit',
  cells:
    'The error does not fall at the finest cells. The steps may be what limits it, so take more of them; or the scheme may be unstable or tend to another limit',
}
const STALL_NOTE =
  'The error does not fall at the finest steps. They may still be too coarse, or the scheme may be unstable or tend to another limit'

function gapsOf({ gaps, samples, problem }: Outcome, reference?: Outcome): Gaps | Problem {
  if (samples && reference?.samples) return gapsBetween(samples, reference.samples)
  const message = `There is no reference, because auto did not finish: ${reference?.problem?.message}`
  return gaps ?? problem ?? { kind: 'failed', message }
}

function rowsOf(
  outcomes: Outcome[],
  resolutions: Resolution[],
  refined: Refined,
  reference?: Outcome,
): ErrorRow[] {
  let before: { size: number; clear: Partial<Norms> } | undefined
  return outcomes.map((outcome, k): ErrorRow => {
    const resolution = resolutions[k]
    const gaps = gapsOf(outcome, reference)
    if ('message' in gaps) return { ...resolution, order: {}, problem: gaps }

    const { scale, ...error } = gaps
    const rounding = ROUNDING * scale
    const floor = Math.max(rounding, (outcome.samples && reference?.estimate) ?? 0)
    const row: ErrorRow = { ...resolution, error, order: {}, seconds: outcome.seconds }
    if (error.max <= CLEARANCE * floor) row.limitedBy = floor > rounding ? 'reference' : 'rounding'
    const now = { size: resolution[refined] ?? NaN, clear: {} as Partial<Norms> }
    for (const norm of NORMS) {
      // The size of the L2 error depends on the span, so the maximum speaks for it.
      if (row.limitedBy || (norm === 'final' && error.final <= CLEARANCE * floor)) continue
      now.clear[norm] = error[norm]
      const order =
        Math.log((before?.clear[norm] ?? NaN) / error[norm]) / Math.log(now.size / (before?.size ?? NaN))
      if (Number.isFinite(order)) row.order[norm] = order
    }
    before = now
    return row
  })
}

function warningsOf(
  outcomes: Outcome[],
  rows: ErrorRow[],
  against: ErrorSeries['against'],
  stallNote: string,
): string[] {
  // Warnings differ from run to run only in their figures, so the last run speaks for all.
  const own = outcomes.findLast(({ problem }) => !problem)?.warnings ?? []
  if (!((rows.at(-1)?.order.max ?? Infinity) < STALLED_ORDER)) return own
  return [
    ...own,
    stallNote + (against === 'exact' ? ', or the exact line may not solve this equation.' : '.'),
  ]
}

/** Bad lists throw an `InputError`. A run that is refused or fails leaves its reason in its row. */
export async function buildErrorTable(
  text: string,
  study: Study,
  runner: Runner,
  progress?: Progress,
): Promise<ErrorTable> {
  const model = parseModel(text)
  const { tol } = study
  if (tol !== undefined && !(tol > 0 && tol < 1))
    throw new InputError(`the tolerance is ${shortNumber(tol)}; it must lie between 0 and 1, such as 1e-12`)
  const [equations, schemes] = [equationsOf(model, study), schemesOf(model, study)]
  const resolutions = resolutionsOf(model, study)
  requireFewRuns(equations.length * schemes.length * resolutions.length)
  const refined = refinedIn(resolutions, study)
  const other = refined === 'steps' ? 'cells' : 'steps'
  const holdsOther = model.axes.length > 0 && resolutions.every((row) => row[other] === resolutions[0][other])
  const stallNote = holdsOther ? HELD_NOTES[refined] : STALL_NOTE

  const costOf = ({ steps = 1, cells = 1 }: Resolution): number => steps * cells ** model.axes.length
  const runsCost = schemes.length * resolutions.reduce((sum, row) => sum + costOf(row), 0)
  const hasExact = model.unknowns.some(({ exact }) => exact)
  const isAltered =
    equations[0].settings.order !== undefined || (study.operator ?? model.operator) !== model.operator
  const wantsSamples = !hasExact || isAltered
  const referenceCost = wantsSamples ? runsCost : 0
  const run = tracked(runner, equations.length * (runsCost + referenceCost), progress)

  async function measure(shared: RunSettings, row: Resolution): Promise<Outcome> {
    const { id, stepping } = methodNamed(shared.method ?? '')
    if (stepping === 'adaptive')
      return problemOutcome('refused', `${id} chooses its own steps; name a fixed-step method`)
    const { [LEVEL]: level = 0, ...grid } = row
    const own = stepping === 'own' ? { options: { ...shared.options, [LEVEL]: level } } : grid
    return run({ text, settings: { ...shared, ...own }, wantsSamples }, costOf(row))
  }

  const groups = equations.map(async (equation): Promise<ErrorSeries[]> => {
    const settings = schemes.map((scheme) => ({ ...equation.settings, ...scheme.settings }))
    const outcomes = withinReach(
      await Promise.all(
        settings.map((shared) => Promise.all(resolutions.map((row) => measure(shared, row)))),
      ),
    )
    const reference = await referenceFor(outcomes.flat(), tol, (settings, isFirst) =>
      run(
        { text, settings: { ...equation.settings, ...settings }, wantsSamples: true },
        isFirst ? referenceCost : 0,
      ),
    )
    const against = reference || wantsSamples ? 'auto' : 'exact'
    return schemes.map(({ label }, k) => {
      const rows = rowsOf(outcomes[k], resolutions, refined, reference)
      return {
        scheme: label,
        equation: equation.label,
        settings: settings[k],
        against,
        referenceError: reference?.estimate,
        rows,
        warnings: [
          ...warningsOf(outcomes[k], rows, against, stallNote),
          ...referenceWarnings(outcomes[k], reference),
        ],
      }
    })
  })
  const series = (await Promise.all(groups)).flat()
  const notes = model.unknowns.some(({ noise }) => noise) ? [NOISE_NOTE] : []
  if (hasExact && isAltered) notes.push(ALTERED_NOTE)
  return { title: model.title, refined, series, notes }
}
