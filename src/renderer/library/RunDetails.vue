<script setup lang="ts">
import { Download, RotateCw, Star, Trash2 } from '@lucide/vue'
import { computed, onBeforeUnmount, ref } from 'vue'
import type { RunSummary } from '../../shared/api'
import { formatDuration } from '../status/wording'
import { useHistoryStore } from '../stores/history'

const { run } = defineProps<{ run: RunSummary }>()
const emit = defineEmits<{ done: [] }>()
const history = useHistoryStore()

const name = ref(run.name)
const notes = ref(run.notes)
let kept = { name: run.name, notes: run.notes }

const facts = computed(() =>
  [
    new Date(run.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
    run.method,
    run.seconds !== undefined && formatDuration(run.seconds),
    run.imported && 'imported',
  ]
    .filter(Boolean)
    .join(' · '),
)

async function keep(): Promise<void> {
  const typed = { name: name.value.trim() || kept.name, notes: notes.value }
  if (typed.name === kept.name && typed.notes === kept.notes) return
  kept = typed
  await history.update({ id: run.id, ...typed })
}

async function leaveAnd(action: () => Promise<void>): Promise<void> {
  await keep()
  emit('done')
  await action()
}

onBeforeUnmount(keep)
</script>

<template>
  <div class="stack details">
    <label class="field">
      <span>Name</span>
      <input
        v-model="name"
        class="input"
        maxlength="200"
        @change="keep"
        @keydown.enter.prevent="emit('done')"
      />
    </label>
    <label class="field">
      <span>Notes</span>
      <textarea v-model="notes" class="input" rows="3" @change="keep" />
    </label>
    <p class="muted figures">{{ facts }}</p>
    <div class="actions">
      <button class="button" @click="leaveAnd(() => history.runAgain(run.id))">
        <RotateCw :size="14" aria-hidden="true" /> Run again
      </button>
      <button
        class="button"
        title="One file with the model, settings, data and result"
        :disabled="run.seconds === undefined"
        @click="leaveAnd(() => history.exportRun({ ...run, ...kept }))"
      >
        <Download :size="14" aria-hidden="true" /> Export
      </button>
      <button
        class="button"
        :aria-pressed="run.starred"
        @click="history.update({ id: run.id, starred: !run.starred })"
      >
        <Star :size="14" aria-hidden="true" /> Star
      </button>
      <button class="button danger" @click="leaveAnd(() => history.remove({ ...run, ...kept }))">
        <Trash2 :size="14" aria-hidden="true" /> Delete
      </button>
    </div>
  </div>
</template>

<style scoped>
.details {
  width: 300px;
}

.actions {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
}

p {
  font-size: 12px;
}
</style>
