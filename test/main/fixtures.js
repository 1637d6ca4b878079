import { join } from 'node:path'
import { outDirectory } from '../../bin/runtime.js'

export const built = (...path) => join(outDirectory, ...path)

/** y(1) = E_½(−1) = e·erfc(1). */
export const RELAXATION = { text: 'D^0.5 y = -y\ny(0) = 1\nt in [0, 1]', settings: {} }
export const RELAXATION_AT_1 = 0.427583576155807

/** Goes on for far longer than any test waits. */
export const ENDLESS = { text: 'D^0.9 y = -y + sin(50*t)\ny(0) = 1\nt in [0, 100000]', settings: {} }

export function solutionOf(count, ...curves) {
  const t = Float64Array.from({ length: count }, (_, i) => i / (count - 1))
  const series = curves.map((curve, i) => ({ name: `y${i}`, kind: 'unknown', values: t.map(curve) }))
  return {
    method: 'test',
    variant: 'repaired',
    t,
    series,
    error: {},
    stats: { steps: count - 1, seconds: 0 },
    warnings: [],
  }
}

export function isAlive(pid) {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

/** Requests and their answers over any channel. An answer is the service's last message for that request. */
export function caller(send) {
  const waiting = new Map()
  return {
    receive(message) {
      waiting.get(message.id)[message.type === 'progress' ? 'onProgress' : 'resolve'](message)
    },
    ask(route, input) {
      const id = waiting.size + 1
      const [answer, progress] = [Promise.withResolvers(), Promise.withResolvers()]
      waiting.set(id, { resolve: answer.resolve, onProgress: progress.resolve })
      send({ type: 'request', id, route, input })
      return Object.assign(answer.promise, {
        underWay: progress.promise,
        cancel: () => send({ type: 'cancel', id }),
      })
    },
  }
}
