<script setup lang="ts">
import { Import, Star } from '@lucide/vue'
import { watchDebounced } from '@vueuse/core'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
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

/** One row takes the Tab key, and the arrows move through the rest. */
const current = ref(0)
const tabStop = computed(() => {
  const { offset, runs } = history.held
  return current.value >= offset && current.value < offset + runs.length
    ? current.value
    : Math.max(offset, Math.min(history.firstVisible, offset + runs.length - 1))
})
let awaitsFocus = false

/** The row may have to be fetched first. */
function focusCurrent(): void {
  const row = list.value?.querySelector<HTMLElement>(`[aria-posinset="${current.value + 1}"] .entry-main`)
  if (awaitsFocus) row?.focus()
  awaitsFocus &&= !row
}
watch(
  () => history.held,
  () => nextTick(focusCurrent),
)

function move(event: KeyboardEvent): void {
  if (!list.value || !history.total) return
  const page = Math.floor(list.value.clientHeight / ROW_HEIGHT)
  const steps: Record<string, number | undefined> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -Infinity,
    End: Infinity,
  }
  const step = steps[event.key]
  if (step === undefined) return
  event.preventDefault()
  current.value = Math.max(0, Math.min(history.total - 1, current.value + step))
  const top = current.value * ROW_HEIGHT
  list.value.scrollTop = Math.min(
    top,
    Math.max(list.value.scrollTop, top + ROW_HEIGHT - list.value.clientHeight),
  )
  awaitsFocus = true
  focusCurrent()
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
    current.value = 0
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
  <div v-else-if="history.total" ref="list" class="scroll shelf" @scroll.passive="track" @keydown="move">
    <ul
      aria-label="Runs"
      :style="{
        height: `${history.total * ROW_HEIGHT}px`,
        paddingTop: `${history.held.offset * ROW_HEIGHT}px`,
      }"
    >
      <HistoryEntry
        v-for="(run, index) in history.held.runs"
        :key="run.id"
        :run
        :is-tab-stop="history.held.offset + index === tabStop"
        :aria-posinset="history.held.offset + index + 1"
        :aria-setsize="history.total"
        :style="{ height: `${ROW_HEIGHT}px` }"
        @focusin="current = history.held.offset + index"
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
