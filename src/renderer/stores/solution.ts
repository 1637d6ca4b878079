import { until } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { RunRecord, RunRequest, SolutionView } from '../../shared/api'
import { onCommand } from '../commands'
import { call, connected } from '../service/client'
import { forPreview, requestFrom, requestText } from '../service/request-text'
import { messageOf, notify } from '../ui/notify'
import { latestOnly } from './latest-only'
import { useModelStore } from './model'

const CURVE_POINTS = 600
const PREVIEW_PATIENCE = 150

interface Work {
  saving: boolean
  controller: AbortController
  progress: number
}

export const useSolutionStore = defineStore('solution', () => {
  const document = useModelStore()
  const view = shallowRef<SolutionView>()
  /** What produced `view`. */
  const request = shallowRef<RunRequest>()
  const error = ref<string>()
  const cancelled = ref(false)
  /** The history's record of `view`, if it is not a preview. */
  const record = shallowRef<RunRecord>()
  /** Goes up whenever a run starts or ends. */
  const runEvents = ref(0)

  const works = ref<Work[]>([])
  const busy = computed(() => works.value.length > 0 || document.isReading)
  const saving = computed(() => works.value.some((work) => work.saving))
  const progress = computed(() => works.value.at(-1)?.progress ?? 0)

  const previews = latestOnly(PREVIEW_PATIENCE)
  /** Requests are numbered, and an answer never replaces a newer one. */
  let asked = 0
  let answered = 0
  let askedFor = ''
  const shownFor = ref('')
  /** Which of the opened documents came with its solution. */
  let reopened = -1

  /** A field has a fitting number of times by itself. */
  const points = computed(() => (document.model?.axes.length ? undefined : CURVE_POINTS))
  const wanted = computed(() =>
    requestText({ text: document.text, settings: { ...document.runSettings, points: points.value } }),
  )
  /** The curve is not that of the text and settings as they now stand. */
  const stale = computed(() => view.value !== undefined && shownFor.value !== wanted.value)

  function show(shown: SolutionView | undefined, source: string, run?: RunRecord): void {
    view.value = shown
    request.value = shown && requestFrom(source)
    shownFor.value = source
    record.value = run
    error.value = undefined
  }

  /** The solver can say only that a series is missing, and the reader why. */
  const dataProblem = (): string | undefined =>
    [...document.readings.values()].find((reading) => reading?.problem)?.problem

  function ask(): { ticket: number; source: string } {
    cancelled.value = false
    askedFor = wanted.value
    return { ticket: ++asked, source: askedFor }
  }

  async function solve(
    { ticket, source }: ReturnType<typeof ask>,
    options: { saveAs?: string; signal?: AbortSignal },
  ): Promise<RunRecord | undefined> {
    const { saveAs } = options
    const controller = new AbortController()
    options.signal?.addEventListener('abort', () => controller.abort())
    const work = ref<Work>({ saving: saveAs !== undefined, controller, progress: 0 }).value
    works.value.push(work)
    const input = requestFrom(source)
    const control = {
      signal: controller.signal,
      onProgress: (fraction: number) => (work.progress = fraction),
    }
    try {
      const reply =
        saveAs === undefined
          ? { view: await call('solution/preview', forPreview(input), control), run: undefined }
          : await call('runs/start', { ...input, name: saveAs }, control)
      // A run that a failing disk did not keep says so in a message of its own.
      const kept = reply.run?.message === reply.view.solution.failure?.message ? reply.run : undefined
      if (ticket > answered) {
        answered = ticket
        show(reply.view, source, kept)
      }
      return kept
    } catch (refusal) {
      if (controller.signal.aborted) return undefined
      if (ticket === asked) error.value = dataProblem() ?? messageOf(refusal)
      else if (work.saving) notify(`“${saveAs}” failed: ${messageOf(refusal)}`, { tone: 'danger' })
      return undefined
    } finally {
      works.value = works.value.filter((other) => other !== work)
    }
  }

  function preview(): void {
    const asking = ask()
    if (document.sound && !document.isReading)
      previews.submit(async (signal) => void (await solve(asking, { signal })))
    else previews.cancel()
  }

  /** Solves and saves to the history. */
  async function run(): Promise<void> {
    if (!document.sound) return notify('Mend the mistakes in the model before running it.')
    if (document.isReading) await until(() => document.isReading).toBe(false)
    if (saving.value && askedFor === wanted.value) return
    previews.cancel()
    const { text, opened } = document
    const solving = solve(ask(), { saveAs: document.name })
    runEvents.value++
    const saved = await solving
    runEvents.value++
    // The history now holds the text, so it needs no draft unless it has a home of its own to be saved to.
    const { savedId, file } = document.origin
    if (saved && opened === document.opened && savedId === undefined && !file) document.baseline = text
  }

  function cancel(): void {
    if (!busy.value) return
    previews.cancel()
    for (const work of works.value) work.controller.abort()
    cancelled.value = true
  }

  /** Opens a run's model with the solution that was saved, and solves nothing. */
  function reopen(run: RunRecord, saved: SolutionView | undefined): void {
    previews.cancel()
    const { id: runId, name, text, settings } = run
    document.open({ name, text, settings, origin: { runId }, attachments: { runId } })
    const { ticket, source } = ask()
    answered = ticket
    reopened = document.opened
    show(saved, source, run)
    if (!saved) error.value = run.message ?? `This run has no solution: it is marked “${run.status}”.`
  }

  watch(
    [wanted, () => document.opened, () => document.isReading],
    ([, opened], [, openedBefore, wasReading]) => {
      const isNew = opened !== openedBefore && opened !== reopened
      if (isNew) {
        answered = asked
        show(undefined, '')
      }
      if (isNew || (wasReading && opened === openedBefore) || wanted.value !== askedFor) preview()
    },
    { immediate: true },
  )

  onCommand('run', run)
  onCommand('cancel', cancel)

  // A service that has restarted no longer holds the solution behind the curve.
  watch(connected, (now) => now && !busy.value && preview())

  return {
    view,
    request,
    record,
    busy,
    saving,
    progress,
    error,
    cancelled,
    stale,
    runEvents,
    run,
    cancel,
    reopen,
  }
})
