import { onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue'
import type { Input } from '../../../shared/api'
import type { Comparison } from '../../../solver/analysis/errors/paper'
import type { ErrorTable } from '../../../solver/analysis/errors/table'
import { call } from '../../service/client'
import { messageOf } from '../../ui/notify'

export type Request = Input<'errors/table'> | Input<'errors/printed'> | { mistake: string }

export interface Build {
  /** The last table that was finished; it stays until the next one is there. */
  result: Ref<ErrorTable | Comparison | undefined>
  /** Undefined while nothing is being built. */
  progress: Ref<number | undefined>
  problem: Ref<string | undefined>
  cancelled: Ref<boolean>
  start(): Promise<void>
  cancel(): void
}

/** Milliseconds for which a change waits for the next keystroke or slider move. */
const PAUSE = 200

/** Builds the table that is wanted, and again whenever that changes. */
export function useBuild(wanted: Ref<Request>): Build {
  const result = shallowRef<ErrorTable | Comparison>()
  const [progress, problem, cancelled] = [ref<number>(), ref<string>(), ref(false)]
  let controller: AbortController | undefined
  let timer: number | undefined

  function stop(): void {
    clearTimeout(timer)
    controller?.abort()
    progress.value = undefined
  }

  async function start(): Promise<void> {
    stop()
    const request = wanted.value
    cancelled.value = false
    problem.value = 'mistake' in request ? request.mistake : undefined
    if ('mistake' in request) return
    const { signal } = (controller = new AbortController())
    const options = { signal, onProgress: (fraction: number) => (progress.value = fraction) }
    progress.value = 0
    try {
      result.value = await ('study' in request
        ? call('errors/table', request, options)
        : call('errors/printed', request, options))
    } catch (refusal) {
      if (signal.aborted) return
      problem.value = messageOf(refusal)
    }
    progress.value = undefined
  }

  function cancel(): void {
    stop()
    cancelled.value = true
  }

  watch(
    () => JSON.stringify(wanted.value),
    () => {
      stop()
      progress.value = 0
      timer = window.setTimeout(start, PAUSE)
    },
  )
  onScopeDispose(stop)
  void start()
  return { result, progress, problem, cancelled, start, cancel }
}
