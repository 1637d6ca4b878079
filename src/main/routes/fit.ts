import { z } from 'zod'
import { fitModel } from '../../solver/analysis/fit/fit'
import { forecast } from '../../solver/analysis/fit/forecast'
import { rankOperators } from '../../solver/analysis/fit/operators'
import { fittingOn } from '../pool/fit'
import type { Routes } from './route'
import { runRequest } from './schemas'

const fitRequest = runRequest.extend({ starts: z.number().optional() })

export const fitRoutes: Routes<'fit'> = {
  'fit/run': {
    input: fitRequest,
    handle: (request, { pool, signal, onProgress }) =>
      fittingOn(pool, (runner) => fitModel(request, runner, onProgress), signal),
  },
  'fit/operators': {
    input: fitRequest,
    handle: (request, { pool, signal, onProgress }) =>
      fittingOn(pool, (runner) => rankOperators(request, runner, onProgress), signal),
  },
  'fit/forecast': {
    input: fitRequest.extend({ holdout: z.number() }),
    handle: (request, { pool, signal, onProgress }) =>
      fittingOn(pool, (runner) => forecast(request, runner, onProgress), signal),
  },
}
