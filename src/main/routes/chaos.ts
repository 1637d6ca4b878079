import { z } from 'zod'
import type { Routes } from './route'
import { runRequest } from './schemas'

const transient = z.number().optional()
const plane = z.strictObject({
  name: z.string(),
  level: z.number().optional(),
  direction: z.enum(['up', 'down', 'both']).optional(),
})
const section = z.union([plane, z.strictObject({ period: z.number() })])

export const chaosRoutes: Routes<'chaos'> = {
  'chaos/lyapunov': {
    input: runRequest.extend({ options: z.strictObject({ count: z.number().optional(), transient }) }),
    handle: (request, { pool, signal, onProgress }) => pool.run('lyapunov', request, { signal, onProgress }),
  },
  'chaos/poincare': {
    input: runRequest.extend({ options: z.strictObject({ section: section.optional(), transient }) }),
    handle: (request, { pool, signal, onProgress }) => pool.run('poincare', request, { signal, onProgress }),
  },
}
