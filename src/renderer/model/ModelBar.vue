<script setup lang="ts">
import { FileDown, FilePlus2, FolderOpen, Library, Save } from '@lucide/vue'
import { computed } from 'vue'
import { runCommand } from '../commands'
import TemplateDialog from '../library/TemplateDialog.vue'
import { useLibraryStore } from '../stores/library'
import { useModelStore } from '../stores/model'
import IconButton from '../ui/IconButton.vue'
import UiMenu, { type MenuItem } from '../ui/UiMenu.vue'
import TextField from './TextField.vue'

const document = useModelStore()
const library = useLibraryStore()

const saves = computed<MenuItem[]>(() => [
  ...(document.origin.file
    ? [{ label: `Save to ${document.origin.file.name}`, icon: Save, run: library.save }]
    : []),
  { label: 'Save in My models', icon: Library, run: library.saveToModels },
  { label: 'Save as a file…', icon: FileDown, run: () => library.saveToFile() },
])
</script>

<template>
  <div class="bar">
    <TextField
      class="name"
      aria-label="Model name"
      maxlength="200"
      :value="document.name"
      @commit="document.name = $event"
    />
    <span v-if="document.edited" class="edited muted">Edited</span>
    <IconButton :icon="FilePlus2" label="New model" @click="runCommand('new')" />
    <IconButton :icon="FolderOpen" label="Open a file" @click="library.chooseFile" />
    <UiMenu :items="saves"><IconButton :icon="Save" label="Save" /></UiMenu>
    <TemplateDialog />
  </div>
</template>

<style scoped>
.bar {
  gap: 2px;
  padding-left: 6px;
}

.name {
  flex: 1;
  font-weight: 600;
}

.name:not(:hover) {
  border-color: transparent;
}

.edited {
  padding: 0 6px;
  font-size: 12px;
}
</style>
