import { z } from 'zod'
import { solutionCsv } from '../../solver/io/csv'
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
  'solution/rows': {
    input: shelved.extend({ offset: count, count }),
    handle({ id, offset, count }, { shelf }) {
      const solution = shelf.get(id)
      return selectRows(solution, rowRange(offset, Math.min(offset + count, solution.t.length)))
    },
  },
  'solution/csv': {
    input: shelved,
    handle: ({ id }, { shelf }) =>
      Buffer.concat(Array.from(solutionCsv(shelf.get(id)), (text) => Buffer.from(text))),
  },
}
