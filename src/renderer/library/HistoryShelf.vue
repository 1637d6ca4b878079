<script setup lang="ts">
import { Import, Star } from '@lucide/vue'
import { watchDebounced } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { counted } from '../status/wording'
import { useHistoryStore } from '../stores/history'
import IconButton from '../ui/IconButton.vue'
import HistoryEntry from './HistoryEntry.vue'

const ROW_HEIGHT = 46

const { query } = defineProps<{ query: string }>()
const history = useHistoryStore()
const list = useTemplateRef('list')
const filtered = computed(() => history.search !== '' || history.starredOnly)

const whyEmpty = computed(() => {
  if (history.starredOnly) return history.search ? 'No starred run matches.' : 'No run has a star yet.'
  return history.search
    ? 'No run matches.'
    : 'Press Run to keep a solution here, with its model and settings.'
})

function track(): void {
  history.firstVisible = Math.floor((list.value?.scrollTop ?? 0) / ROW_HEIGHT)
}

history.search = query
watchDebounced(
  () => query,
  () => (history.search = query),
  { debounce: 120 },
)
watch(
  [() => history.search, () => history.starredOnly],
  () => {
    list.value?.scrollTo(0, 0)
    track()
  },
  { immediate: true },
)
</script>

<template>
  <div class="row summary">
    <h2 class="caption spacer truncate">
      {{ history.total === undefined ? 'Runs' : counted(history.total, 'run') }}
    </h2>
    <button v-if="history.compared.length" class="button quiet small" @click="history.clearCompared">
      Untick all
    </button>
    <IconButton :icon="Import" label="Import a run" small @click="history.chooseRunFile" />
    <IconButton
      v-if="history.total || filtered"
      :icon="Star"
      label="Only starred runs"
      small
      :aria-pressed="history.starredOnly"
      @click="history.starredOnly = !history.starredOnly"
    />
  </div>
  <div v-if="history.problem" class="empty-state" role="alert">
    <p class="danger">{{ history.problem }}</p>
    <button class="button small" @click="history.refresh">Try again</button>
  </div>
  <div v-else-if="history.total" ref="list" class="scroll shelf" @scroll.passive="track">
    <ul
      aria-label="Runs"
      :style="{
        height: `${history.total * ROW_HEIGHT}px`,
        paddingTop: `${history.held.offset * ROW_HEIGHT}px`,
      }"
    >
      <HistoryEntry
        v-for="run in history.held.runs"
        :key="run.id"
        :run
        :style="{ height: `${ROW_HEIGHT}px` }"
      />
    </ul>
  </div>
  <p v-else-if="history.total === 0" class="empty-state">
    {{ whyEmpty }}
  </p>
</template>

<style scoped>
.summary {
  gap: 2px;
  padding: 6px 10px 2px 16px;
}

.scroll {
  overflow-anchor: none;
}
</style>
