<script setup lang="ts">
import { Orbit } from '@lucide/vue'
import { computed } from 'vue'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import SegmentedControl from '../../ui/SegmentedControl.vue'
import { startWhenShown } from '../common/job'
import JobButton from '../common/JobButton.vue'
import JobNotes from '../common/JobNotes.vue'
import SpanBar from '../common/SpanBar.vue'
import ExponentsView from './ExponentsView.vue'
import SectionControls from './SectionControls.vue'
import SectionView from './SectionView.vue'
import { useChaosStore, useChoices } from './store'

const VIEWS = [
  {
    value: 'exponents',
    label: 'Exponents',
    title: 'Lyapunov exponents',
    about: 'The rates at which nearby solutions part or meet. A positive one is the mark of chaos.',
  },
  {
    value: 'section',
    label: 'Section',
    title: 'Poincaré section',
    about: 'Where the solution crosses a plane, or stands after each period. A cycle leaves a few dots.',
  },
] as const

const document = useModelStore()
const store = useChaosStore()
const choices = useChoices()

const isSection = computed(() => choices.value.view === 'section')
const view = computed(() => VIEWS[Number(isSection.value)])

const notes = computed(() => {
  const texts = [...(store.job.result?.found.warnings ?? [])]
  if (store.isStale && store.job.progress === undefined)
    texts.unshift('This is from before the last change. Press Compute to find it anew.')
  return texts.map((text) => ({ text, tone: 'warning' as const }))
})

startWhenShown('chaos', store.exponents, store.findExponents)
</script>

<template>
  <div class="toolbar compact">
    <SegmentedControl
      label="What to compute"
      :options="VIEWS"
      :model-value="choices.view"
      @update:model-value="choices = { ...choices, view: $event }"
    />
    <JobButton
      :job="store.job"
      label="Compute"
      :disabled="!document.sound || document.isReading"
      @start="store.start"
    />
  </div>
  <SectionControls v-if="isSection" />
  <EmptyState v-if="store.job.problem" failed title="This could not be computed">
    <p>{{ store.job.problem }}</p>
  </EmptyState>
  <template v-else-if="store.job.result">
    <div class="tab-content" :class="{ outdated: store.isStale }">
      <SectionView v-if="isSection && store.crossings.result" :found="store.crossings.result.found" />
      <ExponentsView v-else-if="store.exponents.result" :found="store.exponents.result.found" />
    </div>
    <JobNotes :notes />
  </template>
  <EmptyState v-else :icon="Orbit" :title="view.title">
    <p>{{ view.about }}</p>
    <p v-if="store.job.progress !== undefined">Computing…</p>
    <p v-else>It takes a span of many turns. Lengthen a short one, or press Compute.</p>
  </EmptyState>
  <SpanBar
    :transient="choices.transient"
    @update:transient="choices = { ...choices, transient: $event ?? 0 }"
    @lengthened="store.start"
  />
</template>

<style scoped>
.outdated {
  color: var(--text-muted);
}

.outdated :deep(.chart-surface) {
  opacity: 0.45;
}
</style>
