import { availableParallelism } from 'node:os'
import type { Refusal } from '../../shared/api'
import { CANCELLED, errorOf } from '../../shared/refusal'
import type { Progress } from '../../solver/settings'
import type { JobInput, JobKind, JobOutput } from './jobs'
import type { FromWorker, JobOrder, StartWorker, WorkerProcess } from './protocol'

/** How long a cancelled job has to stop by itself, which keeps its worker warm, before the worker is ended. */
export const CANCEL_GRACE_MS = 150

const WORKER_DIED: Refusal = {
  kind: 'internal',
  message: 'The solver’s process ended unexpectedly. It may have run out of memory: try a smaller run.',
}

export interface JobOptions {
  signal?: AbortSignal
  onProgress?: Progress
  /** Somebody is watching, so the job goes ahead of those that are not urgent. */
  urgent?: boolean
}

interface Job extends JobOptions {
  order: JobOrder
  resolve(output: unknown): void
  refuse(refusal: Refusal): void
}

interface Worker {
  process: WorkerProcess
  ready: boolean
  job?: Job
  deadline?: NodeJS.Timeout
}

/** Runs jobs on up to `size` processes, which start as work needs them and then stay until `close`. */
export class Pool {
  private readonly workers = new Set<Worker>()
  private readonly urgentJobs = new Set<Job>()
  private readonly otherJobs = new Set<Job>()
  private closed = false
  private spares = 0

  constructor(
    private readonly startWorker: StartWorker,
    readonly size: number = availableParallelism(),
  ) {}

  /** Starts workers ahead of the first job. */
  warm(count: number): void {
    while (this.workers.size < Math.min(count, this.size + this.spares)) this.addWorker()
  }

  /** Starts every worker and one more, so that an urgent job finds one free while long work fills the cores. */
  keepSpare(): void {
    this.spares = 1
    if (!this.closed) this.warm(Infinity)
  }

  /** Rejects with an `InputError` for bad input, and otherwise with a `RefusalError`. */
  run<K extends JobKind>(kind: K, input: JobInput<K>, options: JobOptions = {}): Promise<JobOutput<K>> {
    const { signal } = options
    if (this.closed || signal?.aborted) return Promise.reject(errorOf(CANCELLED))
    const cancel = (): void => this.cancel(job)
    const job: Job = { ...options, order: { type: 'job', kind, input }, resolve: () => {}, refuse: () => {} }
    const result = new Promise<JobOutput<K>>((resolve, reject) => {
      job.resolve = (output) => resolve(output as JobOutput<K>)
      job.refuse = (refusal) => reject(errorOf(refusal))
    })
    signal?.addEventListener('abort', cancel)
    this.queueOf(job).add(job)
    this.dispatch()
    return result.finally(() => signal?.removeEventListener('abort', cancel))
  }

  close(): void {
    this.closed = true
    for (let job = this.takeJob(); job; job = this.takeJob()) job.refuse(CANCELLED)
    for (const worker of this.workers) this.retire(worker, CANCELLED)
  }

  private queueOf(job: Job): Set<Job> {
    return job.urgent ? this.urgentJobs : this.otherJobs
  }

  private takeJob(): Job | undefined {
    const [job] = this.urgentJobs.size > 0 ? this.urgentJobs : this.otherJobs
    if (job) this.queueOf(job).delete(job)
    return job
  }

  /** The oldest idle worker goes first: its code is the best optimised. */
  private dispatch(): void {
    let starting = 0
    let unhurried = [...this.workers].filter(({ job }) => job && !job.urgent).length
    for (const worker of this.workers) {
      if (!worker.ready) starting++
      else if (!worker.job && (this.urgentJobs.size > 0 || unhurried < this.size)) {
        worker.job = this.takeJob()
        if (worker.job && !worker.job.urgent) unhurried++
        if (worker.job) worker.process.send(worker.job.order)
      }
    }
    this.warm(this.workers.size + this.urgentJobs.size + this.otherJobs.size - starting)
  }

  private addWorker(): void {
    const worker: Worker = {
      ready: false,
      process: this.startWorker({
        onMessage: (message) => this.workers.has(worker) && this.receive(worker, message),
        onExit: () => this.workers.has(worker) && this.retire(worker, WORKER_DIED),
      }),
    }
    this.workers.add(worker)
  }

  private receive(worker: Worker, message: FromWorker): void {
    const { job } = worker
    if (message.type === 'progress') {
      if (!job?.signal?.aborted) job?.onProgress?.(message.fraction)
      return
    }
    if (message.type === 'done') job?.resolve(message.output)
    if (message.type === 'failed') job?.refuse(message.refusal)
    clearTimeout(worker.deadline)
    worker.ready = true
    worker.job = undefined
    this.dispatch()
  }

  private cancel(job: Job): void {
    job.refuse(CANCELLED)
    if (this.queueOf(job).delete(job)) return
    for (const worker of this.workers) {
      if (worker.job !== job) continue
      worker.process.send({ type: 'cancel' })
      worker.deadline = setTimeout(() => this.retire(worker, CANCELLED), CANCEL_GRACE_MS)
    }
  }

  private retire(worker: Worker, refusal: Refusal): void {
    this.workers.delete(worker)
    clearTimeout(worker.deadline)
    worker.process.kill()
    worker.job?.refuse(refusal)
    if (this.closed) return
    // Replacing a worker that could not even start would never end, so a waiting job takes the blame.
    if (worker.ready) this.addWorker()
    else if (this.workers.size === 0) this.takeJob()?.refuse(refusal)
    else return
    this.dispatch()
  }
}
