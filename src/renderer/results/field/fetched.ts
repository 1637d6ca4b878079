import { shallowRef, watch, type ShallowRef } from 'vue'
import type { RunRequest, SolutionView } from '../../../shared/api'
import type { Solution } from '../../../solver/solution'
import { call } from '../../service/client'
import { messageOf } from '../../ui/notify'
import { truthMember } from '../overlay/members'

type Fetch = (signal: AbortSignal) => Promise<Solution>

const SETTLE_DELAY = 200

/** The answer to the latest question, asked once it is at rest. An answer goes as soon as its question does. */
export function useFetched(
  question: () => Fetch | undefined,
): ShallowRef<{ solution?: Solution; problem?: string }> {
  const answer = shallowRef<{ solution?: Solution; problem?: string }>({})
  watch(
    question,
    (fetch, _, onCleanup) => {
      answer.value = {}
      if (!fetch) return
      const controller = new AbortController()
      const timer = setTimeout(async () => {
        const reply = await fetch(controller.signal).then(
          (solution) => ({ solution }),
          (refusal: unknown) => ({ problem: messageOf(refusal) }),
        )
        if (!controller.signal.aborted) answer.value = reply
      }, SETTLE_DELAY)
      onCleanup(() => {
        clearTimeout(timer)
        controller.abort()
      })
    },
    { immediate: true },
  )
  return answer
}

export const frameOf =
  ({ id }: SolutionView, time: number): Fetch =>
  (signal) =>
    call('solution/frame', { id, time }, { signal })

/** The adaptive solver's solution at the points in view. */
export const referenceFor =
  ({ solution: { t, x, y } }: SolutionView, { text, settings }: RunRequest): Fetch =>
  (signal) => {
    const points = { at: [...t], atX: x && [...x], atY: y && [...y] }
    const truth = { ...truthMember(settings, false).settings, ...points, points: undefined }
    return call('solution/reference', { text, settings: truth }, { signal })
  }
