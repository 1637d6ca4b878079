import { InputError } from '../../errors'
import { listed, shortNumber } from '../../format'
import { neededData } from '../../model/bind-data'
import { parseModel } from '../../model/language/parse'
import type { Progress } from '../../settings'
import { fitAndPredict, type FitRunner } from './fit'
import { less, norm } from './jacobian'
import type { Forecast, ForecastOptions, HeldOutSeries, Score } from './results'
import { distinctTimes, type FitRequest, observedSeries, studyOf } from './study'

/** The last time that is kept. */
function cutOf(times: number[], holdout: number): number {
  if (!(holdout > 0 && (holdout < 1 || Number.isInteger(holdout))))
    throw new InputError(
      `the holdout is ${holdout}; it must be a whole number of times, or a share between 0 and 1`,
    )
  const count = holdout < 1 ? Math.max(1, Math.round(holdout * times.length)) : holdout
  if (count >= times.length)
    throw new InputError(
      `holding out ${count} of the ${times.length} data times leaves none to forecast from`,
    )
  return times[times.length - count - 1]
}

const scoreOf = (errors: number[]): Score => ({
  mae: errors.reduce((sum, error) => sum + Math.abs(error), 0) / errors.length,
  rmse: norm(errors) / Math.sqrt(errors.length),
})

function scoresOf(
  series: Pick<HeldOutSeries, 'observed' | 'predicted' | 'lastValue'>[],
): Pick<Forecast, 'model' | 'naive' | 'skill'> {
  const model = scoreOf(series.flatMap(({ observed, predicted }) => less(observed, predicted)))
  const naive = scoreOf(
    series.flatMap(({ observed, lastValue }) => observed.map((value) => value - lastValue)),
  )
  return { model, naive, skill: naive.mae > 0 ? 1 - model.mae / naive.mae : null }
}

/** Fits on the data up to a cut, and scores the model on the rest. No series is read past the cut. */
export async function forecast(
  { holdout, ...request }: FitRequest & ForecastOptions,
  runner: FitRunner,
  progress?: Progress,
): Promise<Forecast> {
  const model = parseModel(request.text)
  const cut = cutOf(distinctTimes(observedSeries(model, request.settings)), holdout)
  const { fit, predicted } = await fitAndPredict({ ...request, cut }, runner, progress)
  const series = studyOf({ ...request, cut }).targets.flatMap(({ label, data, used, heldOut }, k) => {
    const lastValue = used.values[used.values.length - 1]
    const held = { label, data, t: heldOut.t, observed: heldOut.values, predicted: predicted[k], lastValue }
    return held.t.length > 0 ? [{ ...held, ...scoresOf([held]) }] : []
  })
  const scores = scoresOf(series)

  const warnings: string[] = []
  const drivers = neededData(model).map(({ name }) => name)
  if (drivers.length > 0) {
    warnings.push(
      `After t = ${shortNumber(cut)} the model reads the last known value of ${listed(drivers)}, since a forecast may not use later data.`,
    )
  }
  if (scores.model.mae >= scores.naive.mae * (1 - 1e-6))
    warnings.push('The forecast is no better than repeating the last value.')
  return { cut, fit, series, ...scores, warnings }
}
