import { effectScope, ref, watch, type Ref } from 'vue'
import { call, connected } from '../service/client'
import { messageOf, notify } from '../ui/notify'

const SAVE_DELAY = 150

/** The open model is saved whole, so that two windows never leave the text of one with the origin of another. */
const SAVED_TOGETHER = /^model\./

/** Gets a key's value as another window had saved it, and as this one knew it before. */
type OverwriteListener = (theirs: Recall, known: Recall) => void
type Recall = <T>(key: string, fallback: T) => T

/** The texts that this window last read or wrote. */
let stored: Record<string, string> = {}
const refs = new Map<string, Ref>()
const unsaved = new Set<string>()
/** Keeps a value's watcher alive after the component that first asked for it has gone. */
const scope = effectScope(true)
let timer: ReturnType<typeof setTimeout> | undefined
const overwriteListeners: OverwriteListener[] = []
let isFailing = false

async function save(values: Record<string, string>): Promise<void> {
  try {
    const replaced = await call('state/save', values)
    const known = stored
    stored = { ...known, ...values }
    isFailing = false
    if (Object.entries(replaced).some(([key, text]) => text !== known[key]))
      for (const listener of overwriteListeners)
        listener(recallFrom({ ...known, ...replaced }), recallFrom(known))
  } catch (error) {
    for (const key of Object.keys(values)) unsaved.add(key)
    // Every keystroke tries again, and one notice is enough.
    if (connected.value && !isFailing)
      notify(
        `Your changes will not outlast this window unless you save them to a file. ${messageOf(error)}`,
        {
          tone: 'danger',
          lasting: true,
        },
      )
    isFailing ||= connected.value
  }
}

function flush(): void {
  clearTimeout(timer)
  timer = undefined
  if (!connected.value || unsaved.size === 0) return
  const withModel = [...unsaved].some((key) => SAVED_TOGETHER.test(key))
  const due = [...refs].filter(([key]) => unsaved.has(key) || (withModel && SAVED_TOGETHER.test(key)))
  unsaved.clear()
  void save(Object.fromEntries(due.map(([key, { value }]) => [key, JSON.stringify(value ?? null)])))
}

/** Listens for a save that has replaced what another window saved. */
export function onOverwrite(listener: OverwriteListener): void {
  overwriteListeners.push(listener)
}

/** Must have settled before the first use of `remembered`. */
export async function loadRemembered(): Promise<void> {
  stored = await call('state/load', undefined)
  watch(connected, flush)
  addEventListener('beforeunload', flush)
  addEventListener('pagehide', flush)
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value)

function recallFrom(texts: Record<string, string>): Recall {
  return <T>(key: string, fallback: T): T => {
    try {
      const value: unknown = JSON.parse(texts[key] ?? 'null')
      const fits = value !== null && (fallback === undefined || kindOf(value) === kindOf(fallback))
      return fits ? (value as T) : fallback
    } catch {
      return fallback
    }
  }
}

/** A JSON value that outlives the window. Every use of a key shares one ref. */
export function remembered<T>(key: string, fallback: T): Ref<T> {
  const known = refs.get(key)
  if (known) return known
  const value = ref(recallFrom(stored)(key, fallback)) as Ref<T>
  refs.set(key, value)
  const saveSoon = (): void => {
    unsaved.add(key)
    timer ??= setTimeout(flush, SAVE_DELAY)
  }
  scope.run(() => watch(value, saveSoon, { deep: true }))
  return value
}
