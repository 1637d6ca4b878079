<script setup lang="ts">
import { computed, type WritableComputedRef } from 'vue'
import type { Poincare } from '../../../solver/analysis/chaos/results'
import ChartView from '../../charts/ChartView.vue'
import { offerTable } from '../common/offer-table'
import { sectionAxes, sectionFigure, type SectionAxis } from './figures'
import { useChoices } from './store'

const { found } = defineProps<{ found: Poincare }>()

const choices = useChoices()
const axes = computed(() => sectionAxes(found).filter(({ isFixed }) => !isFixed))

const picker = (side: 'across' | 'up', usual: number): WritableComputedRef<SectionAxis> =>
  computed({
    get: () =>
      axes.value.find(({ title }) => title === choices.value[side]) ?? axes.value.at(usual) ?? axes.value[0],
    set: ({ title }) => (choices.value = { ...choices.value, [side]: title }),
  })
const [across, up] = [picker('across', 0), picker('up', 1)]
const figure = computed(() => sectionFigure(found, across.value, up.value))

offerTable(() => {
  const { t, series } = found
  const rows = Array.from(t, (time, row) => [time, ...series.map(({ values }) => values[row])])
  return { heads: ['t', ...series.map(({ name }) => name)], rows }
})
</script>

<template>
  <div class="toolbar compact">
    <span class="muted lead">Draw</span>
    <select v-model="up" class="select narrow" aria-label="Vertical axis">
      <option v-for="axis in axes" :key="axis.title" :value="axis">{{ axis.title }}</option>
    </select>
    <span class="muted">against</span>
    <select v-model="across" class="select narrow" aria-label="Horizontal axis">
      <option v-for="axis in axes" :key="axis.title" :value="axis">{{ axis.title }}</option>
    </select>
  </div>
  <ChartView :figure label="The Poincaré section" />
</template>

<style scoped>
.lead {
  width: 34px;
}

.chart-view {
  margin-top: 6px;
}
</style>
