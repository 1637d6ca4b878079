import { promiseTimeout } from '@vueuse/core'
import { watch, type Ref } from 'vue'
import type { Input } from '../../../shared/api'
import type { Comparison } from '../../../solver/analysis/errors/paper'
import type { ErrorTable } from '../../../solver/analysis/errors/table'
import { InputError } from '../../../solver/errors'
import { call } from '../../service/client'
import { requestText } from '../../service/request-text'
import { useModelStore } from '../../stores/model'
import { createJob, type Job } from '../common/job'

export type Request = Input<'errors/table'> | Input<'errors/printed'> | { mistake: string }

export interface Build {
  /** Its result is the last table that was finished, which stays until the next one is there. */
  job: Job<ErrorTable | Comparison>
  start(): Promise<void>
}

/** Milliseconds for which a change waits for the next keystroke or slider move. */
const PAUSE = 200

/** Builds the table that is wanted, and again whenever that changes. */
export function useBuild(wanted: Ref<Request>): Build {
  const document = useModelStore()
  const job = createJob<ErrorTable | Comparison>()
  const start = (pause = 0): Promise<void> =>
    job.start(async (control) => {
      await promiseTimeout(pause)
      control.signal.throwIfAborted()
      const request = wanted.value
      if ('mistake' in request) throw new InputError(request.mistake)
      job.result = await ('study' in request
        ? call('errors/table', request, control)
        : call('errors/printed', request, control))
    })

  watch([() => requestText(wanted.value), () => document.opened], () => start(PAUSE))
  void start()
  return { job, start: () => start() }
}
