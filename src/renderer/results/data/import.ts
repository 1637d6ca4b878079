import { defineStore } from 'pinia'
import { ref } from 'vue'
import { TABLE_EXTENSIONS, type OpenedFile } from '../../../shared/api'
import { MAX_DATA_BYTES } from '../../../solver/limits'
import { setData, setObservation } from '../../../solver/model/edit'
import type { DataSource } from '../../../solver/model/model'
import { call, host } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { notify } from '../../ui/notify'
import { freeName, likelyColumns } from './lines'
import { useChosenSeries, useSection } from './state'

const baseName = (path: string): string => path.replace(/.*[\\/]/, '')

/** Brings files into the open model, whose text gets their `data` lines. */
export const useImportStore = defineStore('import', () => {
  const document = useModelStore()
  const [section, chosen] = [useSection(), useChosenSeries()]
  /** The name of the file that is on its way. */
  const arriving = ref<string>()

  async function addLine(file: string, id: string): Promise<void> {
    const { opened } = document
    // A file that cannot be read still gets its line, beside which the reader says what is wrong.
    const options = await call('data/preview', { id, options: {} }).then(likelyColumns, () => ({}))
    if (opened !== document.opened || !document.model) return
    const { unknowns, observations, axes } = document.model
    const name = freeName(document.text)
    const text = setData(document.text, name, file, options)
    const isObvious = unknowns.length === 1 && axes.length === 0 && observations.length === 0
    document.attach(file, id)
    document.text = isObvious ? setObservation(text, unknowns[0].name, name) : text
    chosen.value = name
  }

  /** A file takes the place of that of `target`, or of a line that names it; otherwise it gets a new line. */
  async function add({ name, bytes }: OpenedFile, target?: DataSource): Promise<void> {
    if (bytes.length > MAX_DATA_BYTES)
      return notify(`“${name}” is over the limit of ${MAX_DATA_BYTES / 1e6} MB.`, { tone: 'danger' })
    if (!document.model || !document.sound)
      return notify(`To import “${name}”, open a model or mend its mistakes first.`, { tone: 'danger' })
    const { opened } = document
    section.value = 'series'
    arriving.value = name
    try {
      const { id } = await call('data/keep', { name, bytes })
      if (opened !== document.opened) return
      const source = target ?? document.model.data.find(({ file }) => baseName(file) === name)
      if (!source) return await addLine(name, id)
      const file = baseName(source.file) === name ? source.file : name
      document.attach(file, id)
      if (file !== source.file) document.text = setData(document.text, source.name, file, source.options)
      chosen.value = source.name
    } finally {
      arriving.value = undefined
    }
  }

  async function choose(target?: DataSource): Promise<void> {
    const file = await host.openFile(TABLE_EXTENSIONS)
    if (file) await add(file, target)
  }

  /** Another series from the same file. */
  function repeat({ file, options }: DataSource): void {
    chosen.value = freeName(document.text)
    document.text = setData(document.text, chosen.value, file, options)
  }

  return { arriving, add, choose, repeat }
})
