import { fork } from 'node:child_process'
import { once } from 'node:events'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { forkWorkers } from '../../../src/main/pool/fork'
import { CANCEL_GRACE_MS, Pool } from '../../../src/main/pool/pool'
import { InputError } from '../../../src/solver/errors'
import { built, ENDLESS, RELAXATION, RELAXATION_AT_1 } from '../fixtures'

describe('with scripted workers', () => {
  afterEach(() => vi.useRealTimers())

  function scripted(size) {
    const workers = []
    const pool = new Pool(({ onMessage, onExit }) => {
      const worker = { say: onMessage, die: onExit, send: vi.fn(), kill: vi.fn() }
      workers.push(worker)
      return worker
    }, size)
    return { pool, workers }
  }

  test('urgent jobs go first, and a cancelled one never starts', async () => {
    const { pool, workers } = scripted(1)
    const controller = new AbortController()
    const dropped = pool.run('solve', 'dropped', { signal: controller.signal, urgent: true })
    const jobs = [pool.run('solve', 'sweep'), pool.run('solve', 'preview', { urgent: true })]
    controller.abort()
    workers[0].say({ type: 'ready' })
    for (const output of [1, 2]) workers[0].say({ type: 'done', output })
    await expect(dropped).rejects.toMatchObject({ kind: 'cancelled' })
    expect(await Promise.all(jobs)).toEqual([2, 1])
    expect(workers).toHaveLength(1)
  })

  test.each([
    ['stops in time keeps its worker', true, 1],
    ['does not stop has its worker ended and replaced', false, 2],
  ])('a cancelled job that %s', async (_, stops, started) => {
    vi.useFakeTimers()
    const { pool, workers } = scripted(1)
    const controller = new AbortController()
    const job = pool.run('solve', {}, { signal: controller.signal })
    workers[0].say({ type: 'ready' })
    controller.abort()
    await expect(job).rejects.toMatchObject({ kind: 'cancelled' })
    vi.advanceTimersByTime(CANCEL_GRACE_MS - 1)
    if (stops) workers[0].say({ type: 'done', output: null })
    vi.advanceTimersByTime(200 - CANCEL_GRACE_MS)
    expect(workers[0].kill).toHaveBeenCalledTimes(started - 1)
    expect(workers).toHaveLength(started)
  })

  test('a dead worker fails its own job only', async () => {
    const { pool, workers } = scripted(2)
    const [doomed, other] = [pool.run('solve', 1), pool.run('solve', 2)]
    for (const worker of workers) worker.say({ type: 'ready' })
    workers[0].die()
    workers[1].say({ type: 'done', output: 'fine' })
    await expect(doomed).rejects.toThrow('ended unexpectedly')
    expect(await other).toBe('fine')
    expect(workers).toHaveLength(3)
  })

  test('workers that cannot start fail the jobs, and are not restarted for ever', async () => {
    const { pool, workers } = scripted(2)
    const jobs = Promise.allSettled([1, 2, 3].map((input) => pool.run('solve', input)))
    for (let i = 0; i < Math.min(workers.length, 50); i++) workers[i].die()
    expect((await jobs).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected'])
    expect(workers.length).toBeLessThan(10)
  })
})

describe('with the built worker', () => {
  test('one pool solves, refuses bad input and cancels', async () => {
    const pool = new Pool(forkWorkers(built('main', 'worker.js')), 1)
    onTestFinished(() => pool.close())
    await expect(pool.run('solve', { text: 'D^0.5 y = (', settings: {} })).rejects.toBeInstanceOf(InputError)
    const controller = new AbortController()
    const endless = pool.run('solve', ENDLESS, {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    })
    await expect(endless).rejects.toMatchObject({ kind: 'cancelled' })
    const { series } = await pool.run('solve', RELAXATION)
    expect(series[0].values).toBeInstanceOf(Float64Array)
    expect(series[0].values.at(-1)).toBeCloseTo(RELAXATION_AT_1, 7)
  })

  test('a busy worker stops when asked, and exits when its parent goes', async () => {
    const child = fork(built('main', 'worker.js'), { serialization: 'advanced', execArgv: [] })
    onTestFinished(() => child.kill('SIGKILL'))
    const next = (type) =>
      new Promise((resolve) => child.on('message', (message) => message.type === type && resolve(message)))
    await next('ready')
    child.send({ type: 'job', kind: 'solve', input: ENDLESS })
    await next('progress')
    child.send({ type: 'cancel' })
    expect((await next('failed')).refusal.kind).toBe('cancelled')
    child.send({ type: 'job', kind: 'solve', input: ENDLESS })
    await next('progress')
    child.disconnect()
    expect(await once(child, 'exit')).toEqual([0, null])
  })
})
