<script setup lang="ts">
import { ChartScatter, CircleAlert } from '@lucide/vue'
import { computed, watch } from 'vue'
import { sweepSize } from '../../../solver/analysis/sweep/grid'
import { DEFAULT_TRANSIENT, type SweepPoint } from '../../../solver/analysis/sweep/results'
import { useModelStore } from '../../stores/model'
import { requestTab } from '../tab-request'
import { MEASURES, serves } from './choices'
import JobButton from './JobButton.vue'
import JobNotes from './JobNotes.vue'
import { placeOf } from './readings'
import SpanButton from './SpanButton.vue'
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

const notes = computed(() => {
  if (!job.result) return []
  const { sweep, points } = job.result
  const summary = (what: string, say: (point: SweepPoint) => string | undefined): string | undefined => {
    const some = points.filter(say)
    if (some.length === 0) return undefined
    return `${some.length} of ${points.length} points ${what}. At ${placeOf(sweep, some[0])}: ${say(some[0])}`
  }
  return [
    store.isStale && 'The model has changed since this sweep. A point now sets the sliders of the new model.',
    job.cancelled &&
      points.length < sweepSize(sweep) &&
      `Cancelled, with ${points.length} of ${sweepSize(sweep)} points drawn.`,
    summary('failed', ({ failure }) => failure?.message),
    summary('gave a warning', ({ warnings }) => warnings.at(0)),
  ].flatMap((text) => (text ? [{ text, tone: 'warning' as const }] : []))
})

const skipsStart = computed(() => store.form?.measure !== 'final' && store.form?.measure !== 'stability')

function open(point: SweepPoint): void {
  store.open(point)
  requestTab(document.model?.axes.length ? 'field' : 'trajectory')
}

watch(
  [() => document.opened, () => document.isReading],
  () => {
    const isUntouched = !job.result && job.progress === undefined && !job.cancelled && !job.problem
    const isAsked = document.model?.show?.view === 'sweep' && store.form?.axes.length
    if (isUntouched && isAsked && !document.isReading) void store.start()
  },
  { immediate: true },
)
</script>

<template>
  <template v-if="store.form?.axes.length">
    <SweepControls v-model="choices" :form="store.form">
      <JobButton :job label="Sweep" :disabled="!document.sound || document.isReading" @start="store.start" />
    </SweepControls>
    <template v-if="drawing">
      <SweepView :drawing class="drawn" @open="open" />
      <JobNotes :notes="job.problem ? [{ text: job.problem, tone: 'danger' }, ...notes] : notes" />
      <div class="row foot">
        <p class="muted spacer">
          Click a point to open its run.
          <template v-if="skipsStart">The first {{ 100 * DEFAULT_TRANSIENT }}% of t is left out.</template>
        </p>
        <SpanButton @lengthened="store.start" />
      </div>
    </template>
    <div v-else-if="job.problem" class="empty-state" role="alert">
      <CircleAlert :size="28" class="danger" aria-hidden="true" />
      <h2>The sweep could not run</h2>
      <p>{{ job.problem }}</p>
    </div>
    <div v-else class="empty-state">
      <ChartScatter :size="28" aria-hidden="true" />
      <h2>{{ MEASURES[store.form.measure] }}</h2>
      <p v-if="job.progress !== undefined">Solving the first points…</p>
      <p v-else>
        Press Sweep to solve the model at every point of the range. A second parameter makes a map.
      </p>
    </div>
  </template>
  <div v-else class="empty-state">
    <ChartScatter :size="28" aria-hidden="true" />
    <h2>There is nothing to vary</h2>
    <p>Give the model a parameter, as in <code>param k = 1 in [0, 3]</code>.</p>
  </div>
</template>

<style scoped>
.drawn {
  margin-top: 6px;
}

.foot {
  padding: 5px 10px 5px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}

h2 {
  color: var(--text);
}

.empty-state p {
  max-width: 46ch;
}
</style>
