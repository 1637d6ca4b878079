<script setup lang="ts">
import { ChartScatter } from '@lucide/vue'
import { computed } from 'vue'
import { setFitted } from '../../../solver/model/edit'
import { symbolOf } from '../../charts/format'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import JobButton from '../common/JobButton.vue'
import DataMessages from './DataMessages.vue'
import { useFitStore, type Task } from './fits'
import FitView from './FitView.vue'
import ForecastView from './ForecastView.vue'
import ObservationPicker from './ObservationPicker.vue'
import RankingView from './RankingView.vue'
import { useHoldout } from './state'

const { task } = defineProps<{ task: Task; source: string }>()

const WORDS: Record<Task, { action: string; title: string; about: string }> = {
  fit: {
    action: 'Fit the model',
    title: 'Which values do the data support?',
    about: 'Least squares from several starts, within the range of each parameter.',
  },
  operators: {
    action: 'Compare operators',
    title: 'Which operator suits the data?',
    about: 'Fits the same model under each operator, and ranks the fits by AIC.',
  },
  forecast: {
    action: 'Test a forecast',
    title: 'Can the model predict?',
    about: 'Fits without the last data, then scores the model on them beside a repeat of the last value.',
  },
}
const UNOBSERVED = 'Pick the series of the model that the data measure.'
const HOLDOUTS = [5, 10, 20, 30, 40, 50]

const document = useModelStore()
const store = useFitStore()
const holdout = useHoldout()

const names = computed(() => document.model?.parameters.map(({ name }) => name) ?? [])
const job = computed(() => store.jobs[task])
const isBusy = computed(() => job.value.progress !== undefined)
const problem = computed(() => store.problemOf(task))

const obstacle = computed(() => {
  if (!document.sound) return 'Mend the mistakes in the model first.'
  if (document.model?.axes.length) return 'A model with space cannot be fitted.'
  if (document.isReading) return 'The data are being read.'
  const unread = [...document.readings.values()].find((reading) => reading?.problem)
  if (unread) return unread.problem
  if (!document.model?.observations.length) return UNOBSERVED
  if (task === 'forecast' || store.fitted.length > 0) return undefined
  return names.value.length > 0 ? 'Tick the parameters to fit.' : 'The model needs a param line to fit.'
})

/** With a lone series it stays after the pick, so that the arrow keys can go on to the next choice. */
const offersPicker = computed(() => {
  const { data = [], axes = [] } = document.model ?? {}
  const isOpen = document.sound && axes.length === 0 && !isBusy.value
  return isOpen && (data.length === 1 || obstacle.value === UNOBSERVED)
})

function toggle(toggled: string): void {
  const ticked = names.value.filter((name) => store.fitted.includes(name) !== (name === toggled))
  document.text = setFitted(document.text, ticked)
}
</script>

<template>
  <div class="controls compact">
    <div class="row ticks" role="group" aria-label="Parameters to fit">
      <span v-if="names.length" class="muted lead" aria-hidden="true">Fit</span>
      <label v-for="name in names" :key="name" class="tick" :title="name">
        <input
          type="checkbox"
          :aria-label="`Fit ${name}`"
          :checked="store.fitted.includes(name)"
          :disabled="!document.sound"
          @change="toggle(name)"
        />
        {{ symbolOf(name) }}
      </label>
    </div>
    <label v-if="task === 'forecast'" class="row muted">
      Hold out
      <select v-model="holdout" class="select">
        <option v-for="share in HOLDOUTS" :key="share" :value="share">{{ share }}%</option>
      </select>
    </label>
    <JobButton :job :label="WORDS[task].action" :disabled="!!obstacle" @start="store.start(task)" />
  </div>
  <EmptyState v-if="problem" failed title="The model could not be fitted">
    <p>{{ problem }}</p>
  </EmptyState>
  <template v-else-if="job.result">
    <DataMessages
      v-if="store.isStale(task)"
      :warnings="[`This result is from before the last change. ${obstacle ?? ''}`]"
    />
    <FitView v-if="task === 'fit' && store.jobs.fit.result" :fit="store.jobs.fit.result.found" />
    <RankingView
      v-else-if="task === 'operators' && store.jobs.operators.result"
      :ranking="store.jobs.operators.result.found"
    />
    <ForecastView v-else-if="store.jobs.forecast.result" :forecast="store.jobs.forecast.result.found" />
  </template>
  <EmptyState v-else :icon="ChartScatter" :title="isBusy ? 'Fitting…' : WORDS[task].title">
    <p>{{ WORDS[task].about }}</p>
    <p v-if="obstacle" class="next">{{ obstacle }}</p>
    <ObservationPicker v-if="offersPicker" :name="source" />
  </EmptyState>
</template>

<style scoped>
.controls {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: flex-end;
  gap: 6px 10px;
}

.ticks {
  flex: auto;
  flex-wrap: wrap;
  gap: 4px;
}

.lead {
  margin-right: 2px;
}

.tick {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 24px;
  padding: 0 9px 0 6px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  cursor: pointer;
  font-size: 13px;
}

.tick input {
  margin: 0;
}

.tick:has(:checked) {
  border-color: transparent;
  background: var(--accent-soft);
}

.select {
  color: var(--text);
}

.next {
  color: var(--accent);
  font-weight: 500;
}
</style>
