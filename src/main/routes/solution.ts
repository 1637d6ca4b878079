import { z } from 'zod'
import { solutionCsv } from '../../solver/io/csv'
import { pointCount } from '../../solver/io/points'
import { solveOn } from '../pool/solve'
import { rowRange, rowsBetween, selectRows } from '../solutions/rows'
import { thin } from '../solutions/thin'
import type { Routes } from './route'
import { count, runRequest } from './schemas'

const shelved = z.object({ id: z.string() })

export const solutionRoutes: Routes<'solution'> = {
  'solution/preview': {
    input: runRequest,
    handle: async (request, { pool, shelf, signal, onProgress }) =>
      shelf.show(await solveOn(pool, request, { signal, onProgress, urgent: true })),
  },
  'solution/detail': {
    input: shelved.extend({ from: z.number(), to: z.number() }),
    handle({ id, from, to }, { shelf }) {
      const solution = shelf.get(id)
      const { start, end } = rowsBetween(solution.t, from, to)
      return thin(solution, start, end)
    },
  },
  'solution/frame': {
    input: shelved.extend({ time: z.number() }),
    handle({ id, time }, { shelf }) {
      const solution = shelf.get(id)
      const row = Math.max(
        0,
        solution.t.findLastIndex((other) => other <= time),
      )
      return thin(solution, row, row + 1)
    },
  },
  'solution/reference': {
    input: runRequest,
    handle: (request, { pool, signal, onProgress }) => solveOn(pool, request, { signal, onProgress }),
  },
  'solution/rows': {
    input: shelved.extend({ offset: count, count }),
    handle({ id, offset, count }, { shelf }) {
      const solution = shelf.get(id)
      return selectRows(solution, rowRange(offset, Math.min(offset + count, pointCount(solution))))
    },
  },
  'solution/csv': {
    input: shelved,
    handle: ({ id }, { shelf }) =>
      Buffer.concat(Array.from(solutionCsv(shelf.get(id)), (text) => Buffer.from(text))),
  },
}
