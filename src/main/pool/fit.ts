import { setMaxListeners } from 'node:events'
import type { FitRunner } from '../../solver/analysis/fit/fit'
import type { Pool } from './pool'

/** Does some fitting on all cores. If it fails, the searches that are still under way are cancelled. */
export async function fittingOn<Result>(
  pool: Pick<Pool, 'run'>,
  work: (runner: FitRunner) => Promise<Result>,
  cancel?: AbortSignal,
): Promise<Result> {
  const stop = new AbortController()
  const signal = cancel ? AbortSignal.any([cancel, stop.signal]) : stop.signal
  setMaxListeners(0, signal)
  try {
    return await work({
      search: (request, onProgress) => pool.run('fit-search', request, { signal, onProgress }),
      conclude: (request, onProgress) => pool.run('fit-conclude', request, { signal, onProgress }),
    })
  } finally {
    stop.abort()
  }
}
