<script setup lang="ts">
import { ref } from 'vue'
import { onCommand } from '../commands'
import { useModelStore } from '../stores/model'
import UiDialog from '../ui/UiDialog.vue'
import { TEMPLATES, type Template } from './templates'

const document = useModelStore()
const open = ref(false)
onCommand('new', () => (open.value = true))

function start({ text }: Template): void {
  open.value = false
  document.open({ name: 'Untitled', text })
}
</script>

<template>
  <UiDialog v-model:open="open" title="New model" :width="620">
    <div class="templates">
      <button v-for="template in TEMPLATES" :key="template.name" @click="start(template)">
        <strong>{{ template.name }}</strong>
        <span class="muted">{{ template.description }}</span>
      </button>
    </div>
  </UiDialog>
</template>

<style scoped>
.templates {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

button {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  text-align: left;
}

button:hover {
  border-color: var(--accent);
  background: var(--accent-soft);
}

strong {
  font-weight: 600;
}

span {
  font-size: 12px;
}
</style>
