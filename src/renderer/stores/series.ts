import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { RunRequest } from '../../shared/api'
import { checkModel } from '../../solver/model/language/parse'
import type { DataSource, Model } from '../../solver/model/model'
import type { DataSeries } from '../../solver/settings'
import { call, connected, host } from '../service/client'
import { messageOf } from '../ui/notify'

/** Where a document's `data` lines find their series. */
export interface Attachments {
  /** The ids of the service's copies, by the file names in the text. */
  files?: Record<string, string>
  /** A run that holds the series of the lines that have not been edited since. */
  runId?: number
  /** An example, which bundles its files. */
  example?: string
}

export interface Reading {
  series?: DataSeries
  problem?: string
  isMissing?: boolean
}

export interface TrackedSeries {
  /** By the names of the `data` lines; undefined while a line is being read. */
  readings: ComputedRef<Map<string, Reading | undefined>>
  fileIdOf(file: string): string | undefined
  attach(file: string, id: string): void
  /** Forgets what was read, and takes the series that came with a document. */
  restart(document: RunRequest): void
}

const lineOf = ({ file, options }: DataSource): string =>
  JSON.stringify([file, Object.entries(options).sort(([a], [b]) => a.localeCompare(b))])

function seriesIn({ text, settings: { data } }: RunRequest): Map<string, DataSeries> {
  if (!data) return new Map()
  const sources = checkModel(text).model?.data ?? []
  return new Map(
    sources.filter(({ name }) => Object.hasOwn(data, name)).map((one) => [lineOf(one), data[one.name]]),
  )
}

/** Keeps the series of a model's `data` lines read. `handle` is that of the model's file on the desktop. */
export function trackSeries(
  model: Ref<Model | undefined>,
  attachments: Ref<Attachments>,
  handle: () => string | undefined,
): TrackedSeries {
  const finished = shallowRef(new Map<string, Reading>())
  const carried = shallowRef(new Map<string, DataSeries>())
  const started = new Map<string, AbortController>()

  const files = computed(() => new Map(Object.entries(attachments.value.files ?? {})))
  const fileIdOf = (file: string): string | undefined => files.value.get(file)
  const keyOf = (source: DataSource): string => `${fileIdOf(source.file) ?? ''}${lineOf(source)}`

  function attach(file: string, id: string): void {
    attachments.value = { ...attachments.value, files: { ...attachments.value.files, [file]: id } }
  }

  function readingOf(source: DataSource): Reading | undefined {
    const series = carried.value.get(keyOf(source))
    return series ? { series } : finished.value.get(keyOf(source))
  }

  async function findBytes(file: string): Promise<Uint8Array | undefined> {
    const [modelFile, { example }] = [handle(), attachments.value]
    const beside = modelFile && (await host.readBeside(modelFile, file))
    if (beside || !example) return beside || undefined
    const bundled = (await call('examples/list')).find(({ name }) => name === example)?.files ?? {}
    return Object.hasOwn(bundled, file) ? new TextEncoder().encode(bundled[file]) : undefined
  }

  /** Gives nothing if it attaches the file, which starts another reading. */
  async function read(source: DataSource, signal: AbortSignal): Promise<Reading | undefined> {
    const { file, options } = source
    const [id, { runId }] = [fileIdOf(file), attachments.value]
    if (id) return { series: await call('data/read', { id, options }, { signal }) }
    // The run may have been deleted since.
    const saved = runId && (await call('runs/open', { id: runId }, { signal }).catch(() => undefined))
    const series = saved && seriesIn(saved.run).get(lineOf(source))
    if (series) return { series }
    const bytes = await findBytes(file)
    if (!bytes) return { isMissing: true, problem: `The model needs “${file}”. Choose it in the Data tab.` }
    const kept = await call('data/keep', { name: file, bytes }, { signal })
    attach(file, kept.id)
    return undefined
  }

  async function start(source: DataSource, key: string): Promise<void> {
    const controller = new AbortController()
    started.set(key, controller)
    const reading = await read(source, controller.signal).catch((error) => ({
      problem: `${source.file}: ${messageOf(error)}`,
    }))
    if (controller.signal.aborted) return
    if (reading && connected.value) finished.value = new Map(finished.value).set(key, reading)
    else started.delete(key)
  }

  function keepOnly(keys: Set<string>): void {
    for (const [key, controller] of started) {
      if (keys.has(key)) continue
      controller.abort()
      started.delete(key)
    }
    if ([...finished.value.keys()].some((key) => !keys.has(key)))
      finished.value = new Map([...finished.value].filter(([key]) => keys.has(key)))
  }

  const wanted = computed(() => new Map(model.value?.data.map((source) => [keyOf(source), source])))
  watch(
    [wanted, carried, connected],
    () => {
      keepOnly(new Set(wanted.value.keys()))
      for (const [key, source] of wanted.value)
        if (connected.value && !started.has(key) && !readingOf(source)) void start(source, key)
    },
    { immediate: true },
  )

  return {
    readings: computed(() => new Map(model.value?.data.map((source) => [source.name, readingOf(source)]))),
    fileIdOf,
    attach,
    restart(document) {
      keepOnly(new Set())
      carried.value = seriesIn(document)
    },
  }
}
