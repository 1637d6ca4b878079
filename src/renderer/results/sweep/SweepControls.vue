<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { symbolOf } from '../../charts/format'
import IconButton from '../../ui/IconButton.vue'
import NumberField from '../common/NumberField.vue'
import { MEASURES, withSpacingSwitched, type AxisForm, type Choices, type Form } from './choices'

const { form } = defineProps<{ form: Form }>()
const choices = defineModel<Choices>({ required: true })

function choose(changes: Partial<Choices>): void {
  choices.value = { ...choices.value, ...changes, ...(changes.axes && { wider: [] }) }
}

/** What has been chosen for an axis. A range that was for a parameter now gone does not pass to another. */
function chosenFor(axis: number): Partial<AxisForm> {
  const [chosen, { name }] = [choices.value.axes[axis], form.axes[axis]]
  return chosen.name === name ? chosen : { name }
}

function change(axis: number, changes: Partial<AxisForm>): void {
  choose({ axes: choices.value.axes.with(axis, { ...chosenFor(axis), ...changes }) })
}

const toggleLog = (axis: number): void => change(axis, withSpacingSwitched(form.axes[axis]))

function rename(axis: number, { target }: Event): void {
  if (target instanceof HTMLSelectElement)
    choose({ axes: choices.value.axes.with(axis, { name: target.value }) })
}

const isMap = computed(() => form.axes.length > 1)

function toggleSecond(dropped: number): void {
  const kept = isMap.value ? 1 - dropped : 0
  const first = chosenFor(kept)
  choose({ axes: isMap.value ? [first] : [first, {}] })
}

const measure = computed({ get: () => form.measure, set: (measure) => choose({ measure }) })
const series = computed({ get: () => form.series, set: (series) => choose({ series }) })
const hasSeries = computed(
  () => form.measure !== 'lyapunov' && !(form.measure === 'stability' && isMap.value),
)
const namesFor = (axis: number): string[] =>
  form.offered.names.filter((name) => axis === 0 || name !== form.axes[0].name)
</script>

<template>
  <div class="toolbar compact">
    <span class="muted lead">Draw</span>
    <select v-model="measure" class="select" aria-label="What to draw">
      <option v-for="id in form.offered.measures" :key="id" :value="id">{{ MEASURES[id] }}</option>
    </select>
    <select v-if="hasSeries" v-model="series" class="select narrow" aria-label="Series to draw">
      <option v-for="name in form.offered.series" :key="name" :value="name">{{ symbolOf(name) }}</option>
    </select>
    <slot />
  </div>
  <div v-for="({ name, from, to, count, log }, axis) in form.axes" :key="axis" class="toolbar compact">
    <span class="muted lead">{{ axis ? 'and' : 'Vary' }}</span>
    <select
      class="select varied"
      :aria-label="axis ? 'Second parameter' : 'Parameter to vary'"
      :value="name"
      @change="rename(axis, $event)"
    >
      <option v-for="one in namesFor(axis)" :key="one" :value="one">{{ symbolOf(one) }}</option>
    </select>
    <span class="muted">from</span>
    <NumberField :label="`Start of ${name}`" :value="from" @commit="change(axis, { from: $event })" />
    <span class="muted">to</span>
    <NumberField :label="`End of ${name}`" :value="to" @commit="change(axis, { to: $event })" />
    <span class="muted">at</span>
    <NumberField :label="`Points of ${name}`" :value="count" @commit="change(axis, { count: $event })" />
    <span class="muted">points</span>
    <button
      class="button small quiet"
      title="Space the points in one ratio"
      :aria-label="`Log spacing of ${name}`"
      :aria-pressed="log === true"
      @click="toggleLog(axis)"
    >
      Log
    </button>
    <!-- One button for both, so that it keeps the focus. -->
    <IconButton
      v-if="form.offered.names.length > 1"
      :icon="isMap ? X : Plus"
      :label="isMap ? `Stop varying ${name}` : 'Vary a second parameter'"
      small
      @click="toggleSecond(axis)"
    />
  </div>
</template>

<style scoped>
.lead {
  width: 32px;
}

.varied {
  width: 72px;
}
</style>
