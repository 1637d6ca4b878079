import { ref, toRaw } from 'vue'
import type { Host, Input, Output, PartialOutput, Refusal, Route } from '../../shared/api'
import { CANCELLED, RefusalError } from '../../shared/refusal'
import { createBrowserHost } from './browser-host'

export { RefusalError }

declare global {
  interface Window {
    leffler?: Host
  }
}

export interface CallOptions<Part = never> {
  signal?: AbortSignal
  onProgress?: (fraction: number) => void
  /** Gets what the route sends ahead of its reply. Nothing arrives after an abort. */
  onPartial?: (part: Part) => void
}

interface PendingCall {
  resolve(output: unknown): void
  refuse(refusal: Refusal): void
  onProgress?: CallOptions['onProgress']
  onPartial(part: unknown): void
}

const DISCONNECTED: Refusal = {
  kind: 'disconnected',
  message: 'The connection to Leffler was lost. If it was restarted, open the new address that it printed.',
}

const pending = new Map<number, PendingCall>()
// A reply meant for the page as it was before a reload must not match a new request.
let lastId = Date.now() * 1000

/** False from the moment that the service is found to be out of reach until it is back. */
export const connected = ref(true)

export const host: Host =
  window.leffler ??
  createBrowserHost((open) => {
    connected.value = open
    if (!open) for (const waiting of pending.values()) waiting.refuse(DISCONNECTED)
  })

host.onMessage((message) => {
  const waiting = pending.get(message.id)
  if (message.type === 'reply') waiting?.resolve(message.output)
  else if (message.type === 'refusal') waiting?.refuse(message.refusal)
  else if (message.type === 'partial') waiting?.onPartial(message.output)
  else waiting?.onProgress?.(message.fraction)
})

/** A copy without Vue's proxies, which cannot be cloned. */
function plain(value: unknown): unknown {
  const raw = toRaw(value)
  if (typeof raw !== 'object' || raw === null || ArrayBuffer.isView(raw)) return raw
  if (Array.isArray(raw)) return raw.map(plain)
  const entries = Object.entries(raw).filter(([, entry]) => entry !== undefined)
  return Object.fromEntries(entries.map(([key, entry]) => [key, plain(entry)]))
}

type Arguments<R extends Route> =
  undefined extends Input<R>
    ? [input?: Input<R>, options?: CallOptions<PartialOutput<R>>]
    : [input: Input<R>, options?: CallOptions<PartialOutput<R>>]

/** Asks the service. Rejects with a `RefusalError`, whose kind is `cancelled` after an abort. */
export function call<R extends Route>(route: R, ...[input, options]: Arguments<R>): Promise<Output<R>> {
  const { signal, onProgress, onPartial } = options ?? {}
  if (signal?.aborted) return Promise.reject(new RefusalError(CANCELLED))
  const id = ++lastId
  return new Promise((resolve, reject) => {
    const forget = (): void => {
      pending.delete(id)
      signal?.removeEventListener('abort', abort)
    }
    const refuse = (refusal: Refusal): void => {
      forget()
      reject(new RefusalError(refusal))
    }
    const abort = (): void => {
      host.send({ type: 'cancel', id })
      refuse(CANCELLED)
    }
    host.send({ type: 'request', id, route, input: plain(input) })
    signal?.addEventListener('abort', abort)
    pending.set(id, {
      onProgress,
      onPartial: (part) => onPartial?.(part as PartialOutput<R>),
      refuse,
      resolve(output) {
        forget()
        resolve(output as Output<R>)
      },
    })
  })
}
