import { InputError } from '../../errors'
import { MAX_FIT_STARTS } from '../../limits'
import { wholeSetting } from '../../methods/options'
import type { Progress } from '../../settings'
import { norm } from './jacobian'
import { DEFAULT_STARTS, type Fit, type FitOptions } from './results'
import { conclude, type Concluded, search, SEARCH_TOLERANCE, type Searched } from './stages'
import { type FitRequest, studyOf } from './study'

/** Runs the stages of a fit, here or on other cores. */
export interface FitRunner {
  search(request: Parameters<typeof search>[0], progress: Progress): Promise<Searched>
  conclude(request: Parameters<typeof conclude>[0], progress: Progress): Promise<Concluded>
}

export const IN_THIS_THREAD: FitRunner = {
  search: async (request, progress) => search(request, progress),
  conclude: async (request, progress) => conclude(request, progress),
}

/** The input is sound, but the model cannot be solved as far as the data. */
export class FitFailure extends InputError {}

/** Sums of squares that differ by less than this share count as the same minimum. */
const AGREEMENT = 1e-3

/** A listener for each of several parts of one piece of work. */
export function inParts(count: number, progress?: Progress): Progress[] {
  const done = new Array<number>(count).fill(0)
  let total = 0
  return done.map((_, part) => (fraction) => {
    total += Math.max(0, fraction - done[part])
    done[part] = Math.max(done[part], fraction)
    progress?.(Math.min(1, total / count))
  })
}

/** A fit of whatever parameters can move, which may be none, and its values at the held-out times. */
export async function fitAndPredict(
  { starts = DEFAULT_STARTS, ...request }: FitRequest & FitOptions,
  runner: FitRunner,
  progress?: Progress,
): Promise<{ fit: Fit; predicted: number[][] }> {
  wholeSetting('starts', starts, 1, MAX_FIT_STARTS)
  const { variables, targets } = studyOf(request)
  const count = variables.length > 0 ? starts : 1
  const parts = inParts(count + 1, progress)
  const searches = await Promise.all(
    parts.slice(0, count).map(async (part, start) => {
      const searched = await runner.search({ ...request, start }, part)
      part(1)
      return searched
    }),
  )
  const ends = searches.filter((searched) => 'x' in searched)
  const [first] = searches
  if (ends.length === 0 && 'failure' in first)
    throw new FitFailure(`The model cannot be solved as far as the data from any start. ${first.failure}`)

  const best = ends.reduce((a, b) => (b.sse < a.sse ? b : a))
  const blur = (100 * SEARCH_TOLERANCE * norm(targets.flatMap(({ used }) => used.values))) ** 2
  const agreed = ends.filter(({ sse }) => sse <= best.sse * (1 + AGREEMENT) + blur).length
  const concluded = await runner.conclude({ ...request, x: best.x }, parts[count])
  if ('failure' in concluded) throw new FitFailure(concluded.failure)
  parts[count](1)

  const fit = { ...concluded.fit, starts: { count, agreed, failed: count - ends.length } }
  if (count > 1 && agreed === 1)
    fit.warnings.push(
      `Only one of the ${count} starts found this fit, so a better one may exist. Try more starts.`,
    )
  return { fit, predicted: concluded.predicted }
}

/** Fits the model's `fit` parameters to its `observe` lines. */
export async function fitModel(
  request: FitRequest & FitOptions,
  runner: FitRunner,
  progress?: Progress,
): Promise<Fit> {
  if (studyOf(request).model.fitted.length === 0)
    throw new InputError('the model names no parameters to fit; add a line like "fit beta, gamma"')
  return (await fitAndPredict(request, runner, progress)).fit
}
