import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { checkText } from '../../solver/method-line'
import * as edit from '../../solver/model/edit'
import type { Model } from '../../solver/model/model'
import { parameterValues as valuesOf } from '../../solver/model/parameters'
import type { RunSettings } from '../../solver/settings'
import { planOf } from '../model/run-settings'
import { notify } from '../ui/notify'
import { remembered } from './remembered'
import { trackSeries, type Attachments } from './series'

/** Where the open text came from, and so where Save puts it. */
export interface Origin {
  example?: string
  savedId?: number
  runId?: number
  file?: { name: string; handle?: string }
}

export interface ModelDocument {
  name: string
  text: string
  settings?: RunSettings
  origin?: Origin
  attachments?: Attachments
  /** The text as it was last opened or saved, if that is not `text`. */
  baseline?: string
}

/** Unsaved text that was set aside when something else was opened. */
export interface Draft extends ModelDocument {
  leftAt: number
}

const isNoisy = (model: Model): boolean => planOf(model, { method: 'auto' })?.noise ?? false

/** What a model says about how to run it. */
const runLinesOf = (model: Model): string =>
  JSON.stringify([model.method?.id, model.method?.settings, isNoisy(model)])

export const useModelStore = defineStore('model', () => {
  const text = remembered('model.text', '')
  const name = remembered('model.name', '')
  const settings = remembered<RunSettings>('model.settings', {})
  const origin = remembered<Origin>('model.origin', {})
  const attachments = remembered<Attachments>('model.attachments', {})
  const baseline = remembered('model.baseline', '')
  const drafts = remembered<Draft[]>('model.drafts', [])
  /** Counts the documents opened, which tells a new document from an edit. */
  const opened = ref(0)

  const checked = computed(() => checkText(text.value))
  const mistakes = computed(() => checked.value.mistakes)
  const sound = computed(() => checked.value.model !== undefined)
  const blank = computed(() => text.value.trim() === '')
  const edited = computed(() => text.value !== baseline.value)

  const model = shallowRef<Model>()
  /** The text of `model`, which is the last one without a mistake. */
  const soundText = ref('')
  watch(
    checked,
    (now) => {
      if (!now.model) return
      // Settings from the window would hide an edit of the method line, or no longer suit the model.
      if (model.value && runLinesOf(model.value) !== runLinesOf(now.model)) settings.value = {}
      model.value = now.model
      soundText.value = text.value
    },
    { immediate: true, flush: 'sync' },
  )

  const series = trackSeries(model, attachments, () => origin.value.file?.handle)
  const { readings, fileIdOf, attach } = series
  const isReading = computed(() => [...readings.value.values()].includes(undefined))
  /** The settings with the series of the `data` lines: what every request sends. */
  const runSettings = computed<RunSettings>(() => {
    const read = [...readings.value].flatMap(([name, one]) => (one?.series ? [[name, one.series]] : []))
    return read.length > 0 ? { ...settings.value, data: Object.fromEntries(read) } : settings.value
  })

  const hasNoise = computed(() => model.value !== undefined && isNoisy(model.value))

  const parameterValues = computed<Record<string, number>>(() => {
    if (!model.value) return {}
    const values = valuesOf(model.value)
    return Object.fromEntries(model.value.parameters.map(({ name }, index) => [name, values[index]]))
  })

  function discardDraft(draft: ModelDocument): void {
    drafts.value = drafts.value.filter((other) => other.text !== draft.text)
  }

  function setAside(): void {
    const draft: Draft = {
      name: name.value,
      text: text.value,
      settings: settings.value,
      origin: origin.value,
      attachments: attachments.value,
      baseline: baseline.value,
      leftAt: Date.now(),
    }
    discardDraft(draft)
    drafts.value.unshift(draft)
    notify(`Your changes to “${draft.name}” are kept in My models.`, {
      action: { label: 'Go back', run: () => resume(draft) },
    })
  }

  function open(document: ModelDocument): void {
    // The editor counts a line break as one character, and the offsets of mistakes must agree with it.
    const incoming = document.text.replace(/\r\n?/g, '\n')
    if (edited.value && !blank.value && text.value !== incoming) setAside()
    text.value = incoming
    baseline.value = document.baseline ?? incoming
    name.value = document.name
    const { data, ...chosen } = document.settings ?? {}
    settings.value = chosen
    attachments.value = { ...document.attachments }
    series.restart({ text: incoming, settings: { data } })
    origin.value = { ...document.origin }
    model.value = checked.value.model
    opened.value++
  }

  function resume(draft: Draft): void {
    discardDraft(draft)
    open(draft)
  }

  function setParameter(parameter: string, value: number | string): void {
    text.value = edit.setParameter(text.value, parameter, String(value))
  }

  return {
    text,
    name,
    settings,
    runSettings,
    attachments,
    readings,
    isReading,
    fileIdOf,
    attach,
    origin,
    baseline,
    drafts,
    opened,
    mistakes,
    sound,
    soundText,
    blank,
    edited,
    model,
    hasNoise,
    parameterValues,
    open,
    resume,
    discardDraft,
    setParameter,
  }
})
