import { defineStore } from 'pinia'
import { computed, ref, shallowRef, toValue, watch, type MaybeRefOrGetter } from 'vue'
import type { Findings } from '../../../solver/analysis/checks/findings'
import { onCommand } from '../../commands'
import { call, connected } from '../../service/client'
import { requestFrom, requestText } from '../../service/request-text'
import { latestOnly } from '../../stores/latest-only'
import { useModelStore } from '../../stores/model'
import { messageOf } from '../../ui/notify'

/** Longer than a preview's, so that slow checks still repaint while a slider is dragged. */
const PATIENCE = 1000

const useChecksStore = defineStore('checks', () => {
  const document = useModelStore()
  /** The last that were finished; they stay until the next are there. */
  const findings = shallowRef<Findings>()
  const problem = ref<string>()
  /** Undefined while nothing is being checked. */
  const progress = ref<number>()
  const cancelled = ref(false)
  /** How many components show the findings. */
  const readers = ref(0)

  const queue = latestOnly(PATIENCE)
  const wanted = computed(() => requestText({ text: document.soundText, settings: document.runSettings }))
  let shownFor = ''

  async function evaluate(source: string, signal: AbortSignal): Promise<void> {
    const onProgress = (fraction: number): void => void (progress.value = fraction)
    try {
      findings.value = await call('checks/evaluate', requestFrom(source), { signal, onProgress })
      problem.value = undefined
      shownFor = source
    } catch (refusal) {
      if (signal.aborted || source !== wanted.value) return
      findings.value = undefined
      problem.value = messageOf(refusal)
      shownFor = ''
    }
    if (source === wanted.value) progress.value = undefined
  }

  function stop(): void {
    queue.cancel()
    progress.value = undefined
  }

  function start(): void {
    const source = wanted.value
    cancelled.value = false
    if (readers.value === 0 || document.isReading || !document.model || source === shownFor) return stop()
    progress.value ??= 0
    queue.submit((signal) => evaluate(source, signal))
  }

  function cancel(): void {
    cancelled.value ||= progress.value !== undefined
    stop()
  }
  onCommand('cancel', cancel)

  watch(
    [() => document.opened, wanted, () => readers.value > 0, connected, () => document.isReading],
    ([opened], [openedBefore]) => {
      if (opened !== openedBefore) {
        stop()
        findings.value = problem.value = undefined
        shownFor = ''
      }
      start()
    },
  )

  return { findings, problem, progress, cancelled, readers, start, cancel }
})

/** The findings for the open model, which are kept up to date only while some caller needs them. */
export function useFindings(isNeeded: MaybeRefOrGetter<boolean> = true): ReturnType<typeof useChecksStore> {
  const store = useChecksStore()
  watch(
    () => toValue(isNeeded),
    (needed, _, onCleanup) => {
      if (!needed) return
      store.readers++
      onCleanup(() => store.readers--)
    },
    { immediate: true },
  )
  return store
}
