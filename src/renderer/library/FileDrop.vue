<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import type { OpenedFile } from '../../shared/api'
import { decodeText } from '../../solver/io/text'
import { outline } from '../../solver/model/edit'
import { useImportStore } from '../results/data/import'
import { isRunFile, useLibraryStore } from '../stores/library'
import { notifyError } from '../ui/notify'

const library = useLibraryStore()
const imports = useImportStore()
const hovering = ref(false)

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

const LONGEST_MODEL = 1e6

/** A .txt file may be either a model or a table. */
const isModel = ({ name, bytes }: OpenedFile): boolean =>
  /\.fde$/i.test(name) ||
  (/\.txt$/i.test(name) && bytes.length < LONGEST_MODEL && outline(decodeText(bytes)).span !== undefined)

async function open(file: File): Promise<void> {
  const opened = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  if (isModel(opened) || isRunFile(opened)) await library.openFile(opened)
  else await imports.add(opened)
}

function drop(event: DragEvent): void {
  hovering.value = false
  const file = event.dataTransfer?.files[0]
  if (!file) return
  event.preventDefault()
  // Otherwise the editor would paste the file into the open model too.
  event.stopPropagation()
  open(file).catch(notifyError)
}

useEventListener('dragover', (event) => {
  hovering.value = carriesFiles(event)
  if (hovering.value) event.preventDefault()
})
useEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null))
useEventListener('drop', drop, { capture: true })
</script>

<template>
  <div v-if="hovering" class="drop">Drop a table, a model (.fde) or a run (.fderun)</div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 10px;
  z-index: 70;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--surface) 88%, transparent);
  color: var(--accent);
  font-size: 16px;
  pointer-events: none;
}
</style>
