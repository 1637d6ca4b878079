import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { latestOnly } from '../../../src/renderer/stores/latest-only'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

function recorder() {
  const log = []
  const task = (name, milliseconds) => (signal) => {
    log.push(`start ${name}`)
    signal.addEventListener('abort', () => log.push(`abort ${name}`))
    return new Promise((resolve) => setTimeout(resolve, milliseconds))
  }
  return { log, task, queue: latestOnly(150) }
}

test('a quick task finishes, and only the newest of those waiting follows', async () => {
  const { log, task, queue } = recorder()
  for (const name of ['a', 'b', 'c']) queue.submit(task(name, 20))
  await vi.runAllTimersAsync()
  expect(log).toEqual(['start a', 'start c'])
})

test('a slow task gives way once it is overdue, and only to a successor', async () => {
  const { log, task, queue } = recorder()
  queue.submit(task('a', 1000))
  queue.submit(task('b', 1000))
  await vi.advanceTimersByTimeAsync(149)
  expect(log).toEqual(['start a'])
  await vi.runAllTimersAsync()
  expect(log).toEqual(['start a', 'abort a', 'start b'])
})

test('cancelling drops the waiting task too', async () => {
  const { log, task, queue } = recorder()
  queue.submit(task('a', 20))
  queue.submit(task('b', 20))
  queue.cancel()
  await vi.runAllTimersAsync()
  expect(log).toEqual(['start a', 'abort a'])
})
