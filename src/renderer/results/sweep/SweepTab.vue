<script setup lang="ts">
import { ChartScatter, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import { sweepSize } from '../../../solver/analysis/sweep/grid'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import { startWhenShown, type Note } from '../common/job'
import JobButton from '../common/JobButton.vue'
import JobNotes from '../common/JobNotes.vue'
import SpanBar from '../common/SpanBar.vue'
import { requestTab } from '../tab-request'
import { MEASURES, serves } from './choices'
import { pointNotes } from './notes'
import { useChoices, useSweepStore } from './store'
import SweepControls from './SweepControls.vue'
import SweepView from './SweepView.vue'

const document = useModelStore()
const store = useSweepStore()
const choices = useChoices()
const { job } = store

const drawing = computed(() => {
  const [swept, { form }] = [job.result, store]
  if (!swept || !form || !serves(swept.sweep, swept.model, form)) return undefined
  return { ...swept, measure: form.measure, series: form.series }
})

/** Why the drawing is not, or not all of, what the model and the controls ask for. */
const caveat = computed(() => {
  if (!job.result || job.progress !== undefined) return undefined
  if (store.isStale) return 'The model has changed since this sweep. Press Sweep to draw it anew.'
  if (store.isSuperseded) return 'The settings have changed since this sweep. Press Sweep to draw it anew.'
  const [done, all] = [job.result.points.length, sweepSize(job.result.sweep)]
  return done < all ? `Stopped, with ${done} of ${all} points drawn.` : undefined
})

const notes = computed((): Note[] => [
  ...(job.problem ? [{ text: job.problem, tone: 'danger' as const }] : []),
  ...(caveat.value ? [{ text: caveat.value, tone: 'warning' as const }] : []),
  ...(drawing.value ? pointNotes(drawing.value) : []),
])

function open(point: SweepPoint): void {
  store.open(point)
  requestTab(document.model?.axes.length ? 'field' : 'trajectory')
}

startWhenShown('sweep', job, store.start)
</script>

<template>
  <template v-if="store.form?.axes.length">
    <SweepControls v-model="choices" :form="store.form">
      <JobButton :job label="Sweep" :disabled="!document.sound || document.isReading" @start="store.start" />
    </SweepControls>
    <template v-if="drawing">
      <SweepView
        :drawing
        class="drawn"
        :class="{ outdated: store.isStale || store.isSuperseded }"
        @open="open"
        @zoom-in="store.zoomIn"
        @zoom-out="store.zoomOut"
      />
      <JobNotes :notes />
    </template>
    <EmptyState v-else-if="job.problem" failed title="The sweep could not run">
      <p>{{ job.problem }}</p>
    </EmptyState>
    <EmptyState v-else :icon="ChartScatter" :title="MEASURES[store.form.measure]">
      <p v-if="job.progress !== undefined">Solving the first points…</p>
      <p v-else>
        Press Sweep to solve the model at every point of the range. A second parameter makes a map.
      </p>
    </EmptyState>
    <SpanBar
      :transient="store.form.measure === 'final' ? undefined : store.form.transient"
      @update:transient="choices = { ...choices, transient: $event }"
      @lengthened="store.start"
    >
      <button
        v-if="drawing"
        class="button small"
        title="Go back to the range before. To zoom in, drag over the chart or press + in it."
        :disabled="!choices.wider?.length"
        @click="store.zoomOut"
      >
        <ZoomOut :size="13" aria-hidden="true" />Zoom out
      </button>
    </SpanBar>
  </template>
  <EmptyState v-else :icon="ChartScatter" title="There is nothing to vary">
    <p>Give the model a parameter, as in <code>param k = 1 in [0, 3]</code>.</p>
  </EmptyState>
</template>

<style scoped>
.drawn {
  margin-top: 6px;
}

.outdated :deep(.chart-surface) {
  opacity: 0.45;
}
</style>
