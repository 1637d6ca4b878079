<script setup lang="ts">
import { Check } from '@lucide/vue'
import { computed } from 'vue'
import type { Fit } from '../../../solver/analysis/fit/results'
import type { Operator } from '../../../solver/model/model'
import { formatNumber, symbolOf, withMinus } from '../../charts/format'
import { useModelStore } from '../../stores/model'
import { useFitStore } from './fits'

const { fit, operator = undefined } = defineProps<{ fit: Fit; operator?: Operator }>()

/** A correlation from which two parameters are hard to tell apart. */
const STRONG = 0.95

const document = useModelStore()
const store = useFitStore()

const estimates = computed(() => Object.entries(fit.parameters))
/** The lower triangle has no column for the last parameter. */
const partners = computed(() => Object.keys(fit.parameters).slice(0, -1))
const isApplied = computed(() => store.isApplied(fit, operator))
const measures = computed(() => [
  { name: 'SSE', title: 'Sum of squared residuals', value: formatNumber(fit.sse, 5) },
  { name: 'RMSE', title: 'Root mean square of the residuals', value: formatNumber(fit.rmse, 4) },
  { name: 'AIC', title: 'Akaike information criterion', value: withMinus(fit.aic.toFixed(1)) },
  { name: 'Points', value: `${fit.points}` },
  {
    name: 'Starts',
    title: 'Searches that ended at this fit',
    value: `${fit.starts.agreed} of ${fit.starts.count}`,
  },
])

const correlationText = (value: number | null): string => (value === null ? '–' : withMinus(value.toFixed(3)))
</script>

<template>
  <div v-if="estimates.length" class="table-frame" role="group" aria-label="Estimates" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th>Parameter</th>
          <th class="number">Estimate</th>
          <th class="number">Std. error</th>
          <th v-for="name in partners" :key="name" class="number" :title="`Correlation with ${name}`">
            corr. {{ symbolOf(name) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, { value, stderr, atBound }], row) in estimates" :key="name">
          <th scope="row" :title="name">{{ symbolOf(name) }}</th>
          <td class="number" :title="String(value)">{{ formatNumber(value) }}</td>
          <td v-if="stderr !== null" class="number">± {{ formatNumber(stderr, 3) }}</td>
          <td v-else class="number warning">{{ atBound ? `at its ${atBound} bound` : 'not determined' }}</td>
          <td
            v-for="(partner, column) in partners"
            :key="partner"
            class="number"
            :class="Math.abs(fit.correlations[row][column] ?? 0) >= STRONG ? 'warning' : 'muted'"
          >
            {{ column < row ? correlationText(fit.correlations[row][column]) : '' }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div class="footing">
    <dl class="figures">
      <div v-for="{ name, title, value } in measures" :key="name" :title>
        <dt class="muted">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <button
      v-if="estimates.length || operator"
      class="button small"
      :disabled="isApplied || !document.sound"
      @click="store.apply(fit, operator)"
    >
      <Check v-if="isApplied" :size="14" aria-hidden="true" />
      {{ isApplied ? 'In the model' : 'Use in the model' }}
    </button>
  </div>
</template>

<style scoped>
.footing,
dl {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 18px;
}

dl {
  flex: auto;
  padding-left: 2px;
}

dt {
  font-size: 11px;
}

dd {
  font-weight: 500;
}
</style>
