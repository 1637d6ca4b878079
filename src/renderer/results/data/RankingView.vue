<script setup lang="ts">
import { computed, ref } from 'vue'
import type { OperatorRanking } from '../../../solver/analysis/fit/results'
import { OPERATOR_NAMES, type Operator } from '../../../solver/model/model'
import { formatNumber, withMinus } from '../../charts/format'
import DataMessages from './DataMessages.vue'
import FitView from './FitView.vue'

const { ranking } = defineProps<{ ranking: OperatorRanking }>()

const picked = ref<Operator>()
const shown = computed(() => {
  const fitted = ranking.operators.filter(({ fit }) => fit)
  return fitted.find(({ operator }) => operator === picked.value) ?? fitted.at(0)
})
</script>

<template>
  <div class="table-frame">
    <table class="table" aria-label="Operators, best first">
      <thead>
        <tr>
          <th>Operator</th>
          <th class="number">SSE</th>
          <th class="number">AIC</th>
          <th class="number" title="AIC less the lowest">ΔAIC</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="entry in ranking.operators" :key="entry.operator" :class="{ shown: entry === shown }">
          <th scope="row">
            <label class="row">
              <input
                type="radio"
                name="ranked-operator"
                :checked="entry === shown"
                :disabled="!entry.fit"
                @change="picked = entry.operator"
              />
              {{ OPERATOR_NAMES[entry.operator] }}
            </label>
          </th>
          <template v-if="entry.fit">
            <td class="number">{{ formatNumber(entry.fit.sse, 5) }}</td>
            <td class="number">{{ withMinus(entry.fit.aic.toFixed(1)) }}</td>
            <td class="number">{{ entry.deltaAic.toFixed(1) }}</td>
          </template>
          <td v-else colspan="3" class="muted">
            <p class="reason">{{ entry.reason }}</p>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <DataMessages :warnings="ranking.warnings" />
  <FitView v-if="shown?.fit" :fit="shown.fit" :operator="shown.operator" />
</template>

<style scoped>
.shown {
  background: var(--accent-soft);
}

label {
  font-weight: 500;
}

input {
  margin: 0;
}

.reason {
  white-space: normal;
}
</style>
