<script setup lang="ts">
import { CircleAlert, Orbit } from '@lucide/vue'
import { computed, watch } from 'vue'
import { useModelStore } from '../../stores/model'
import JobButton from '../sweep/JobButton.vue'
import JobNotes from '../sweep/JobNotes.vue'
import SpanButton from '../sweep/SpanButton.vue'
import ExponentsView from './ExponentsView.vue'
import SectionControls from './SectionControls.vue'
import SectionView from './SectionView.vue'
import { useChaosStore, useChoices } from './store'

const VIEWS = {
  exponents: {
    label: 'Exponents',
    title: 'Lyapunov exponents',
    about: 'The rates at which nearby solutions part or meet. A positive one is the mark of chaos.',
  },
  section: {
    label: 'Section',
    title: 'Poincaré section',
    about: 'Where the solution crosses a plane, or stands after each period. A cycle leaves a few dots.',
  },
}

const document = useModelStore()
const store = useChaosStore()
const choices = useChoices()

const isSection = computed(() => choices.value.view === 'section')
const job = computed(() => (isSection.value ? store.crossings : store.exponents))
const start = (): Promise<void> => (isSection.value ? store.findCrossings() : store.findExponents())

const notes = computed(() => {
  const { result, cancelled, progress } = job.value
  const texts = [...(result?.found.warnings ?? [])]
  if (result && progress === undefined) {
    if (result.source !== store.source) texts.unshift('The model has changed since this was computed.')
    else if (cancelled) texts.unshift('Cancelled. This is the result from before.')
  }
  return texts.map((text) => ({ text, tone: 'warning' as const }))
})

watch(
  [() => document.opened, () => document.isReading],
  () => {
    const { result, progress, cancelled, problem } = store.exponents
    const isUntouched = !result && progress === undefined && !cancelled && !problem
    if (isUntouched && !document.isReading && document.model?.show?.view === 'chaos')
      void store.findExponents()
  },
  { immediate: true },
)
</script>

<template>
  <div class="toolbar compact">
    <div class="segmented" role="group" aria-label="What to compute">
      <button
        v-for="({ label, title }, view) in VIEWS"
        :key="view"
        :title
        :aria-pressed="view === choices.view"
        @click="choices = { ...choices, view }"
      >
        {{ label }}
      </button>
    </div>
    <SpanButton @lengthened="start" />
    <JobButton :job label="Compute" :disabled="!document.sound || document.isReading" @start="start" />
  </div>
  <SectionControls v-if="isSection" />
  <div v-if="job.problem" class="empty-state" role="alert">
    <CircleAlert :size="28" class="danger" aria-hidden="true" />
    <h2>This could not be computed</h2>
    <p>{{ job.problem }}</p>
  </div>
  <template v-else-if="job.result">
    <SectionView v-if="isSection && store.crossings.result" :found="store.crossings.result.found" />
    <ExponentsView v-else-if="store.exponents.result" :found="store.exponents.result.found" />
    <JobNotes :notes />
  </template>
  <div v-else class="empty-state">
    <Orbit :size="28" aria-hidden="true" />
    <h2>{{ VIEWS[choices.view].title }}</h2>
    <p>{{ VIEWS[choices.view].about }}</p>
    <p v-if="job.progress !== undefined">Computing…</p>
    <p v-else>It takes a span of many turns. Lengthen a short one, or press Compute.</p>
  </div>
</template>

<style scoped>
h2 {
  color: var(--text);
}

p {
  max-width: 46ch;
  overflow-wrap: anywhere;
}
</style>
