import { setMaxListeners } from 'node:events'
import { z } from 'zod'
import type { Refusal, ServiceMessage } from '../shared/api'
import { refusalOf } from '../shared/refusal'
import { Pool } from './pool/pool'
import type { StartWorker } from './pool/protocol'
import { answer } from './routes'
import { Shelf } from './solutions/shelf'
import { openStore, type Store } from './store/store'

/** One for the preview and one beside it; the other cores get theirs when there is work for them. */
const WORKERS_AT_START = 2

const windowMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('request'), id: z.number(), route: z.string(), input: z.unknown().optional() }),
  z.object({ type: z.literal('cancel'), id: z.number() }),
])

/** One window's line to the service. */
export interface Connection {
  receive(message: unknown): void
  /** Cancels what the window asked for, except runs, which go on into the history. */
  close(): void
}

export interface Service {
  connect(send: (message: ServiceMessage) => void): Connection
  close(): Promise<void>
}

function explain(error: unknown, store: Store): Refusal {
  const fault = store.faultOf(error)
  return fault ? { kind: 'internal', message: `That could not be done: ${fault}.` } : refusalOf(error)
}

export function startService(dataDirectory: string, startWorker: StartWorker): Service {
  const pool = new Pool(startWorker)
  pool.warm(WORKERS_AT_START)
  const store = openStore(dataDirectory)
  const shelf = new Shelf((id) => store.runs.solution(id))
  const answering = new Set<Promise<void>>()

  function connect(send: (message: ServiceMessage) => void): Connection {
    const requests = new Map<number, { route: string; controller: AbortController }>()
    let open = true
    const tell = (message: ServiceMessage): void => (open ? send(message) : undefined)

    async function respond(id: number, route: string, input: unknown): Promise<void> {
      const controller = new AbortController()
      const { signal } = controller
      // One request may fan out into any number of jobs, each of which listens.
      setMaxListeners(0, signal)
      const onProgress = (fraction: number): void => tell({ type: 'progress', id, fraction })
      const onPartial = (output: unknown): void => tell({ type: 'partial', id, output })
      requests.set(id, { route, controller })
      try {
        const context = { pool, store, shelf, dataDirectory, signal, onProgress, onPartial }
        const output = await answer(route, input, context)
        tell({ type: 'reply', id, output })
      } catch (error) {
        tell({ type: 'refusal', id, refusal: explain(error, store) })
      } finally {
        requests.delete(id)
      }
    }

    return {
      receive(raw) {
        const { data: message } = windowMessage.safeParse(raw)
        if (message?.type === 'cancel') requests.get(message.id)?.controller.abort()
        if (message?.type !== 'request') return
        const response = respond(message.id, message.route, message.input).finally(() =>
          answering.delete(response),
        )
        answering.add(response)
      },
      close() {
        open = false
        for (const { route, controller } of requests.values()) if (route !== 'runs/start') controller.abort()
      },
    }
  }

  return {
    connect,
    async close() {
      pool.close()
      await Promise.allSettled(answering)
      store.close()
    },
  }
}
