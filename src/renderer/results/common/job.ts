import { computed, onScopeDispose, ref, shallowReactive, watch, type ComputedRef } from 'vue'
import type { RunRequest } from '../../../shared/api'
import type { View } from '../../../solver/model/model'
import { onCommand } from '../../commands'
import { useModelStore } from '../../stores/model'
import { messageOf } from '../../ui/notify'
import { requestFrom, requestText } from '../../service/request-text'

export interface JobControl {
  signal: AbortSignal
  onProgress(fraction: number): void
}

/** A remark under a result. */
export interface Note {
  text: string
  tone: 'muted' | 'warning' | 'danger'
}

/** Long work, with its last result. One that a store holds goes on while another tab is in view. */
export interface Job<Result> {
  result?: Result
  /** Undefined while nothing is being computed. */
  progress?: number
  problem?: string
  cancelled: boolean
  /** Replaces any work under way. */
  start(work: (control: JobControl) => Promise<void>): Promise<void>
  cancel(): void
}

/** For the setup of a store or a component. Opening another model ends the work and drops its result. */
export function createJob<Result>(): Job<Result> {
  const document = useModelStore()
  const running = ref<AbortController>()
  const job: Job<Result> = shallowReactive({
    cancelled: false,
    async start(work) {
      running.value?.abort()
      const { signal } = (running.value = new AbortController())
      Object.assign(job, { progress: 0, problem: undefined, cancelled: false })
      try {
        await work({ signal, onProgress: (fraction) => (job.progress = fraction) })
      } catch (refusal) {
        if (!signal.aborted) job.problem = messageOf(refusal)
      }
      if (!signal.aborted) job.progress = undefined
    },
    cancel() {
      running.value?.abort()
      job.cancelled ||= job.progress !== undefined
      job.progress = undefined
    },
  })
  watch(
    () => document.opened,
    () => {
      job.cancel()
      Object.assign(job, { result: undefined, problem: undefined, cancelled: false })
    },
    { flush: 'sync' },
  )
  onCommand('cancel', job.cancel)
  onScopeDispose(job.cancel)
  return job
}

/** Starts a job unasked, once, for a model whose `show` line names its view. */
export function startWhenShown(view: View, job: Job<unknown>, start: () => unknown): void {
  const document = useModelStore()
  watch(
    [() => document.opened, () => document.isReading],
    () => {
      const isUntouched = !job.result && job.progress === undefined && !job.cancelled && !job.problem
      if (isUntouched && !document.isReading && document.model?.show?.view === view) start()
    },
    { immediate: true },
  )
}

/** A copy of the open model's text and settings, which later edits leave alone. */
export function useRequest(): ComputedRef<RunRequest> {
  const document = useModelStore()
  return computed(() =>
    requestFrom(requestText({ text: document.soundText, settings: document.runSettings })),
  )
}
