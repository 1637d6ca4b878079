import { z } from 'zod'
import { checkSweep } from '../../solver/analysis/sweep/check'
import { coarseFirst } from '../../solver/analysis/sweep/grid'
import type { Sweep } from '../../solver/analysis/sweep/results'
import { parseModel } from '../../solver/model/language/parse'
import { sweepOn } from '../pool/sweep'
import type { Routes } from './route'
import { runRequest } from './schemas'

const sweep = z.strictObject({
  vary: z.array(z.object({ name: z.string(), values: z.array(z.number()) })),
  transient: z.number().optional(),
  maxima: z.string().optional(),
  stability: z.boolean().optional(),
  lyapunov: z.boolean().optional(),
  timeLimit: z.number().optional(),
} satisfies Record<keyof Sweep, z.ZodType>)

export const sweepRoutes: Routes<'sweep'> = {
  'sweep/run': {
    input: runRequest.extend({ sweep }),
    handle(request, { pool, signal, onProgress, onPartial }) {
      checkSweep(parseModel(request.text), request.settings, request.sweep)
      const indices = coarseFirst(request.sweep)
      let done = 0
      pool.keepSpare()
      return sweepOn(pool, request, {
        indices,
        signal,
        onPoints(points) {
          onPartial(points)
          onProgress((done += points.length) / indices.length)
        },
      })
    },
  },
}
