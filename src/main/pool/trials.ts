import { refusalOf } from '../../shared/refusal'
import { problemOutcome, type Runner } from '../../solver/analysis/errors/trial'
import type { Pool } from './pool'

/** Runs a table's trials on all cores. A worker that dies costs only its own cell. */
export function trialsOn(pool: Pick<Pool, 'run'>, signal?: AbortSignal): Runner {
  return (trial, onProgress) =>
    pool.run('trial', trial, { signal, onProgress }).catch((error: unknown) => {
      const { kind, message } = refusalOf(error)
      if (kind === 'cancelled') throw error
      return problemOutcome('failed', message)
    })
}
