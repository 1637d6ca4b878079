import { availableParallelism } from 'node:os'
import type { Pool } from '../main/pool/pool'

export type Workers = Pick<Pool, 'run' | 'size'>

/** A pool that is loaded and started only once a job needs it, so that a small run starts quickly. */
export function poolOnDemand(size: number = availableParallelism()): Workers & { close(): void } {
  let pool: Promise<Pool> | undefined
  const start = async (): Promise<Pool> => {
    const [{ Pool }, { threadWorkers }] = await Promise.all([
      import('../main/pool/pool'),
      import('../main/pool/thread'),
    ])
    return new Pool(threadWorkers(), size)
  }
  return {
    size,
    run: async (kind, input, options) => (await (pool ??= start())).run(kind, input, options),
    close: () => void pool?.then((started) => started.close()),
  }
}
