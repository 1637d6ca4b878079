import type { Routes } from './route'
import { runRequest } from './schemas'

export const checkRoutes: Routes<'checks'> = {
  'checks/evaluate': {
    input: runRequest,
    handle: (request, { pool, signal, onProgress }) => pool.run('check', request, { signal, onProgress }),
  },
}
