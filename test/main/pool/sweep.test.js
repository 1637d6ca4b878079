import { expect, it, onTestFinished } from 'vitest'
import { forkWorkers } from '../../../src/main/pool/fork'
import { Pool } from '../../../src/main/pool/pool'
import { sweepOn } from '../../../src/main/pool/sweep'
import { answer } from '../../../src/main/routes'
import { shardOf, spaced } from '../../../src/solver/analysis/sweep/grid'
import { built, ENDLESS, RELAXATION, RELAXATION_AT_1 } from '../fixtures'

const over = (request, values) => ({ ...request, sweep: { vary: [{ name: 'order', values }] } })

function context(extra) {
  const pool = new Pool(forkWorkers(built('main', 'worker.js')), 1)
  onTestFinished(() => pool.close())
  return { pool, onProgress: () => {}, onPartial: () => {}, ...extra }
}

it('loses only the point that kills its worker, and takes back what a batch leaves undone', async () => {
  const request = over(RELAXATION, spaced(0.1, 1, 100))
  async function run(_, { places }) {
    if (places.some(({ index }) => index === 37)) throw new Error('It died.')
    return places.slice(0, 5)
  }
  const points = []
  const indices = shardOf(request.sweep)
  const summary = await sweepOn({ size: 2, run }, request, {
    indices,
    onPoints: (some) => points.push(...some),
  })
  expect(summary).toMatchObject({ points: 100, failed: 1 })
  expect(points.map(({ index }) => index).sort((a, b) => a - b)).toEqual(indices)
  expect(points.find(({ failure }) => failure)).toMatchObject({ index: 37, failure: { cause: 'crashed' } })
})

it('sends the window a coarse picture first', async () => {
  const points = []
  const onPartial = (some) => points.push(...some)
  await answer('sweep/run', over(RELAXATION, spaced(0.5, 0.9, 5)), context({ onPartial }))
  expect(points.map(({ index }) => index)).toEqual([0, 4, 2, 1, 3])
  expect(points[0].final[0]).toBeCloseTo(RELAXATION_AT_1, 7)
})

it('leaves a worker for the preview while every core is busy, and can be cancelled', async () => {
  const stop = new AbortController()
  const given = context({ signal: stop.signal })
  const sweep = answer('sweep/run', over(ENDLESS, [0.8, 0.9]), given)
  await given.pool.run('solve', RELAXATION, { urgent: true })
  const { series } = await given.pool.run('solve', RELAXATION, { urgent: true })
  expect(series[0].values.at(-1)).toBeCloseTo(RELAXATION_AT_1, 7)
  stop.abort()
  await expect(sweep).rejects.toMatchObject({ kind: 'cancelled' })
})
