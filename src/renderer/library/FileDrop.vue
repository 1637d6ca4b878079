<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { useLibraryStore } from '../stores/library'
import { notify, notifyError } from '../ui/notify'

const library = useLibraryStore()
const hovering = ref(false)

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

async function open(file: File): Promise<void> {
  if (!/\.(fde|txt)$/i.test(file.name))
    return notify(`“${file.name}” is not a model: drop an .fde file.`, { tone: 'danger' })
  library.openFile({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })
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
  <div v-if="hovering" class="drop">Drop an .fde file to open it</div>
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
