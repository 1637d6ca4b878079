import type { RunRequest } from '../../shared/api'
import { merged } from '../../solver/methods/fixed/ensemble'
import type { Solution } from '../../solver/solution'
import type { JobOptions, Pool } from './pool'

/** Runs the shares of an ensemble on all cores, and merges them in their order. */
export async function solveShares(
  pool: Pick<Pool, 'run'>,
  request: RunRequest,
  count: number,
  options: JobOptions = {},
): Promise<Solution> {
  const stop = new AbortController()
  const signal = options.signal ? AbortSignal.any([options.signal, stop.signal]) : stop.signal
  const done = new Array<number>(count).fill(0)
  const advance = (share: number, fraction: number): void => {
    done[share] = fraction
    options.onProgress?.(done.reduce((sum, part) => sum + part) / count)
  }
  const shares = done.map(async (_, share) => {
    const tally = await pool.run(
      'solve-share',
      { ...request, share },
      { signal, onProgress: (part) => advance(share, part) },
    )
    advance(share, 1)
    return tally
  })
  try {
    // Shares that fail after the first failure are cancelled ones, and of no interest.
    for (const share of shares) share.catch(() => undefined)
    let tally = await (shares.shift() as (typeof shares)[0])
    for (let next = shares.shift(); next; next = shares.shift()) tally = merged(tally, await next)
    return await pool.run('report-paths', { ...request, tally }, { signal, urgent: options.urgent })
  } finally {
    stop.abort()
  }
}

/** Solves on one worker, or for a large ensemble on all. */
export async function solveOn(
  pool: Pick<Pool, 'run'>,
  request: RunRequest,
  options: JobOptions = {},
): Promise<Solution> {
  const outcome = await pool.run('solve-or-split', request, options)
  return 'shares' in outcome ? solveShares(pool, request, outcome.shares, options) : outcome
}
