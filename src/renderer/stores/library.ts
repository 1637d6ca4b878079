import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import { RUN_EXTENSION, type Example, type OpenedFile, type SavedModel } from '../../shared/api'
import { decodeText } from '../../solver/io/text'
import { onCommand } from '../commands'
import { fileNameOf } from '../library/file-name'
import { call, host } from '../service/client'
import { notify, notifyError } from '../ui/notify'
import { useHistoryStore } from './history'
import { useModelStore, type Draft, type Origin } from './model'
import { onOverwrite, remembered } from './remembered'
import type { Attachments } from './series'

const FIRST_EXAMPLE = 'relaxation'
const EXTENSION = /\.fde$/i

export const isRunFile = ({ name }: { name: string }): boolean =>
  name.toLowerCase().endsWith(`.${RUN_EXTENSION}`)

/** Where models come from and go to: the examples, My models and files. */
export const useLibraryStore = defineStore('library', () => {
  const document = useModelStore()
  const history = useHistoryStore()
  const examples = shallowRef<Example[]>([])
  const models = shallowRef<SavedModel[]>([])

  /** Where each of My models finds its data, by its id. */
  const attached = remembered<Record<number, Attachments>>('models.attachments', {})

  async function listModels(): Promise<void> {
    models.value = await call('models/list', undefined)
  }

  async function start(): Promise<void> {
    examples.value = await call('examples/list', undefined)
    const first = examples.value.find(({ name }) => name === FIRST_EXAMPLE)
    if (first && !document.name && !document.text) openExample(first)
    await listModels()
  }

  function openExample({ name, title, text }: Example): void {
    document.open({ name: title, text, origin: { example: name }, attachments: { example: name } })
  }

  function openModel({ id, name, text }: SavedModel): void {
    document.open({ name, text, origin: { savedId: id }, attachments: attached.value[id] })
  }

  async function openFile({ name, bytes, handle }: OpenedFile): Promise<void> {
    if (isRunFile({ name })) return history.importRun({ name, bytes })
    const text = decodeText(bytes)
    if (text.includes('\0')) return notify(`“${name}” is not a text file.`, { tone: 'danger' })
    document.open({ name: name.replace(EXTENSION, ''), text, origin: { file: { name, handle } } })
  }

  async function chooseFile(): Promise<void> {
    const file = await host.openFile(['fde', RUN_EXTENSION])
    if (file) await openFile(file)
  }

  /** The user may type on, or open something else, while `write` is at work. */
  async function saveWith(write: (text: string) => Promise<Origin | undefined>): Promise<void> {
    const { text, name, opened } = document
    const origin = await write(text)
    if (!origin) return
    if (opened === document.opened)
      document.$patch((state) => Object.assign(state, { origin, baseline: text }))
    notify(origin.file ? `Saved ${origin.file.name}.` : `Saved “${name}” in My models.`)
  }

  function saveToModels(): Promise<void> {
    return saveWith(async (text) => {
      const { attachments } = document
      const saved = await call('models/save', { id: document.origin.savedId, name: document.name, text })
      attached.value[saved.id] = attachments
      await listModels()
      return { savedId: saved.id }
    })
  }

  function saveToFile(target?: Origin['file']): Promise<void> {
    return saveWith(async (text) => {
      const name = target?.name ?? fileNameOf(document.name, 'fde')
      const file = await host.saveFile({
        name,
        handle: target?.handle,
        bytes: new TextEncoder().encode(text),
      })
      return file && { file }
    })
  }

  function save(): Promise<void> {
    return document.origin.file ? saveToFile(document.origin.file) : saveToModels()
  }

  async function removeModel({ id, name, text }: SavedModel): Promise<void> {
    await call('models/delete', { id })
    if (document.origin.savedId === id) document.origin = {}
    for (const draft of document.drafts) if (draft.origin?.savedId === id) draft.origin = {}
    notify(`Deleted “${name}”.`, {
      action: { label: 'Undo', run: () => call('models/save', { id, name, text }).then(listModels) },
    })
    await listModels()
  }

  // A file that is chosen anew changes no text, so nothing would remind the user to save.
  watch(
    () => document.attachments,
    (now) => {
      const { savedId } = document.origin
      if (savedId !== undefined && !document.edited) attached.value[savedId] = now
    },
  )

  // Only one open model is remembered, so the unsaved work of another window joins the drafts of this one.
  onOverwrite((theirs, known) => {
    attached.value = { ...theirs('models.attachments', {}), ...attached.value }
    const open: Draft = {
      name: theirs('model.name', ''),
      text: theirs('model.text', ''),
      settings: theirs('model.settings', {}),
      origin: theirs('model.origin', {}),
      attachments: theirs('model.attachments', {}),
      baseline: theirs('model.baseline', ''),
      leftAt: Date.now(),
    }
    const isUnsaved = open.text !== open.baseline && open.text.trim() !== ''
    const seen = [...known<Draft[]>('model.drafts', []), ...document.drafts, document].map(({ text }) => text)
    const drafts = [...(isUnsaved ? [open] : []), ...theirs<Draft[]>('model.drafts', [])]
    document.drafts.unshift(
      ...drafts.filter(({ text }) => text !== known('model.text', '') && !seen.includes(text)),
    )
  })

  onCommand('open', chooseFile)
  onCommand('save', save)
  onCommand('save-as', () => saveToFile())
  host.onFile((file) => void openFile(file).catch(notifyError))

  return {
    examples,
    models,
    start,
    openExample,
    openModel,
    openFile,
    chooseFile,
    save,
    saveToModels,
    saveToFile,
    removeModel,
  }
})
