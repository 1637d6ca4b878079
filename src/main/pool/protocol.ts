import type { Refusal } from '../../shared/api'
import type { JobKind } from './jobs'

export interface JobOrder {
  type: 'job'
  kind: JobKind
  input: unknown
}

/** A worker has one job at a time, so messages need no id. */
export type ToWorker = JobOrder | { type: 'cancel' }

export type FromWorker =
  | { type: 'ready' }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; refusal: Refusal }

export interface WorkerProcess {
  send(message: ToWorker): void
  kill(): void
}

/** How a shell starts a worker. Neither listener is called before this returns. */
export type StartWorker = (listeners: {
  onMessage(message: FromWorker): void
  onExit(): void
}) => WorkerProcess
