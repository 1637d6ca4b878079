<script setup lang="ts">
import { computed } from 'vue'
import type { Fit } from '../../../solver/analysis/fit/results'
import type { Operator } from '../../../solver/model/model'
import ChartView from '../../charts/ChartView.vue'
import { offerTable } from '../common/offer-table'
import DataMessages from './DataMessages.vue'
import EstimateTable from './EstimateTable.vue'
import { fitFigure } from './figures'

const { fit, operator = undefined } = defineProps<{ fit: Fit; operator?: Operator }>()

const figure = computed(() => fitFigure(fit))

offerTable(() => {
  const rows = fit.series.flatMap(({ label, t, observed, fitted, residuals }) =>
    t.map((time, k) => [label, time, observed[k], fitted[k], residuals[k]]),
  )
  const heads = ['series', 't', 'observed', 'fitted', 'residual']
  return { heads, rows }
})
</script>

<template>
  <EstimateTable :fit :operator />
  <DataMessages :warnings="fit.warnings" />
  <ChartView
    :figure
    label="The fitted model over the data, and the residuals"
    :style="{ minHeight: `${180 + 90 * fit.series.length}px` }"
  />
</template>
