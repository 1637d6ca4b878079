<script setup lang="ts">
import { computed } from 'vue'
import type { Lyapunov } from '../../../solver/analysis/chaos/results'
import ChartView from '../../charts/ChartView.vue'
import { offerTable } from '../common/offer-table'
import { convergenceFigure, exponentSymbol, withUncertainty } from './figures'

const { found } = defineProps<{ found: Lyapunov }>()

const figure = computed(() => convergenceFigure(found))

offerTable(() => {
  const { t, estimates } = found.convergence
  const heads = ['t', ...estimates.map((_, k) => `lambda_${k + 1}`)]
  const rows = Array.from(t, (time, row) => [time, ...estimates.map((values) => values[row])])
  return { heads, rows }
})
</script>

<template>
  <div class="summary">
    <dl class="figures">
      <div v-for="(exponent, k) in found.exponents" :key="k">
        <dt class="muted">{{ exponentSymbol(k) }}</dt>
        <dd>{{ withUncertainty(exponent, found.uncertainties[k]) }}</dd>
      </div>
    </dl>
    <p>{{ found.verdict }}</p>
  </div>
  <ChartView :figure label="The running estimates of the Lyapunov exponents" />
</template>

<style scoped>
.summary {
  display: grid;
  gap: 8px;
  padding: 10px 10px 6px;
}

dl {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}

dl > div {
  display: flex;
  flex: auto;
  justify-content: center;
  gap: 8px;
  padding: 6px 8px;
  border: 1px solid var(--border);
  border-radius: 8px;
  white-space: nowrap;
}

dd {
  font-weight: 600;
}

p {
  padding: 0 2px;
}
</style>
