import type { RunRequest } from '../../shared/api'
import { refusalOf } from '../../shared/refusal'
import { coordinatesOf } from '../../solver/analysis/sweep/grid'
import type { Place } from '../../solver/analysis/sweep/point'
import type { Sweep, SweepPoint, SweepSummary } from '../../solver/analysis/sweep/results'
import { parseModel } from '../../solver/model/language/parse'
import { planFor } from '../../solver/plan'
import type { Pool } from './pool'

/** Long enough to hide the messages' cost, and short enough for the picture to grow smoothly. */
const BATCH_MS = 80

export interface SweepOptions {
  /** The points to run, in the order in which to begin them. */
  indices: readonly number[]
  onPoints(points: SweepPoint[]): void
  signal?: AbortSignal
}

/** Runs a checked sweep with one batch at a time on each worker, so that other jobs get their turn between them. */
export async function sweepOn(
  pool: Pick<Pool, 'run' | 'size'>,
  { text, settings, sweep }: RunRequest & { sweep: Sweep },
  { indices, onPoints, signal }: SweepOptions,
): Promise<SweepSummary> {
  const started = performance.now()
  const { noise, seed } = planFor(parseModel(text), settings)
  const placeOf = (index: number): Place => ({
    index,
    at: coordinatesOf(sweep, index),
    ...(noise && { seed: seed + index }),
  })
  const vary = sweep.vary.map(({ name }) => ({ name, values: [] }))
  const shared = { text, settings, sweep: { ...sweep, vary }, milliseconds: 2 * BATCH_MS }
  // The next point is the last.
  const waiting = [...indices].reverse()
  let failed = 0

  /** A batch that is lost is run again point by point, so that only the point at fault fails. */
  async function attempt(places: Place[]): Promise<SweepPoint[]> {
    try {
      return await pool.run('sweep', { ...shared, places }, { signal })
    } catch (error) {
      const { kind, message } = refusalOf(error)
      if (kind === 'cancelled') throw error
      if (places.length === 1) return [{ ...places[0], warnings: [], failure: { cause: 'crashed', message } }]
      return attempt(places.slice(0, 1))
    }
  }

  async function lane(): Promise<void> {
    for (let affordable = 1; waiting.length > 0;) {
      // Batches shrink towards the end, so that the workers finish together.
      const count = Math.ceil(Math.min(affordable, waiting.length / (2 * pool.size)))
      const taken = waiting.splice(-count)
      const begun = performance.now()
      const points = await attempt(taken.map(placeOf).reverse())
      waiting.push(...taken.slice(0, count - points.length))
      affordable = Math.min(4 * points.length, (points.length * BATCH_MS) / (performance.now() - begun))
      failed += points.filter(({ failure }) => failure).length
      onPoints(points)
    }
  }

  await Promise.all(Array.from({ length: pool.size }, lane))
  return { points: indices.length, failed, seconds: (performance.now() - started) / 1000 }
}
