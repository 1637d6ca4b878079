<script setup lang="ts">
import { computed } from 'vue'
import type { Forecast } from '../../../solver/analysis/fit/results'
import ChartView from '../../charts/ChartView.vue'
import { formatNumber } from '../../charts/format'
import { offerTable } from '../common/offer-table'
import DataMessages from './DataMessages.vue'
import EstimateTable from './EstimateTable.vue'
import { forecastFigure } from './figures'

const { forecast } = defineProps<{ forecast: Forecast }>()

const figure = computed(() => forecastFigure(forecast))
const scores = computed(() => ({ Model: forecast.model, 'Naive: the last value': forecast.naive }))
const verdict = computed(() => {
  const { skill, model, naive } = forecast
  const standing = model.mae < naive.mae ? 'beats' : 'does not beat'
  return `The model ${standing} the naive forecast${skill === null ? '' : `: its skill is ${formatNumber(skill, 3)}`}`
})

offerTable(() => {
  const rows = forecast.series.flatMap(({ label, t, observed, predicted, lastValue }) =>
    t.map((time, k) => [label, time, observed[k], predicted[k], lastValue]),
  )
  const heads = ['series', 't', 'observed', 'predicted', 'naive']
  return { heads, rows }
})
</script>

<template>
  <h2 class="figures" title="Skill is 1 less the ratio of the mean errors: 1 is perfect">{{ verdict }}</h2>
  <div class="table-frame">
    <table class="table" aria-label="Errors on the held-out data">
      <thead>
        <tr>
          <th>Forecast after t = {{ formatNumber(forecast.cut) }}</th>
          <th class="number">Mean absolute error</th>
          <th class="number">RMSE</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ mae, rmse }, name) in scores" :key="name">
          <td>{{ name }}</td>
          <td class="number">{{ formatNumber(mae, 4) }}</td>
          <td class="number">{{ formatNumber(rmse, 4) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <DataMessages :warnings="[...forecast.warnings, ...forecast.fit.warnings]" />
  <ChartView
    :figure
    label="The forecast over the held-out data"
    :style="{ minHeight: `${150 + 90 * forecast.fit.series.length}px` }"
  />
  <EstimateTable :fit="forecast.fit" />
</template>
