import { InputError } from '../../errors'
import { listed } from '../../format'
import { parseModel } from '../../model/language/parse'
import { OPERATOR_NAMES, OPERATORS } from '../../model/model'
import type { Progress } from '../../settings'
import { fitAndPredict, type FitRunner, inParts } from './fit'
import type { FitOptions, OperatorRanking } from './results'
import type { FitRequest } from './study'

/** A smaller difference in AIC is no evidence for either model. */
const CLOSE = 2

/** Fits the model under each operator, and ranks the fits by AIC. */
export async function rankOperators(
  request: FitRequest & FitOptions,
  runner: FitRunner,
  progress?: Progress,
): Promise<OperatorRanking> {
  const model = parseModel(request.text)
  const parts = inParts(OPERATORS.length, progress)
  const outcomes = await Promise.all(
    OPERATORS.map(async (operator, k) => {
      const settings = { ...request.settings, operator }
      try {
        const wholeOrders = operator === 'classical'
        const { fit } = await fitAndPredict({ ...request, settings, wholeOrders }, runner, parts[k])
        return { operator, fit }
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        parts[k](1)
        return { operator, error }
      }
    }),
  )
  const fits = outcomes.filter((outcome) => outcome.fit !== undefined).sort((a, b) => a.fit.aic - b.fit.aic)
  const refused = outcomes.filter((outcome) => outcome.error !== undefined)
  if (fits.length === 0) throw refused[0].error

  const ranked = fits.map(({ operator, fit }) => ({ operator, fit, deltaAic: fit.aic - fits[0].fit.aic }))
  const close = ranked
    .filter(({ deltaAic }) => deltaAic < CLOSE - 1e-3)
    .map(({ operator }) => OPERATOR_NAMES[operator])
  const warnings: string[] = []
  if (close.length > 1)
    warnings.push(`The data do not choose between ${listed(close)}: their AIC differ by less than ${CLOSE}.`)
  if (model.phases.length > 0) warnings.push('Each operator takes the place of those of all the phases.')
  if (model.clock) warnings.push('Only Caputo is taken with respect to the function after "wrt".')
  const reasons = refused.map(({ operator, error }) => ({ operator, reason: error.message }))
  return { operators: [...ranked, ...reasons], warnings }
}
