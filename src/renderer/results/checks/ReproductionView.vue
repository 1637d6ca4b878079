<script setup lang="ts">
import { computed } from 'vue'
import type { Findings } from '../../../solver/analysis/checks/findings'
import ChartView from '../../charts/ChartView.vue'
import { formatNumber } from '../../charts/format'
import { offerTable } from '../common/offer-table'
import { BAR_ROW, BAR_SURROUND, sensitivityFigure } from './sensitivity-figure'
import { stateText } from './wording'

const { r0, findings } = defineProps<{ r0: number; findings: Findings }>()

const indices = computed(() =>
  Object.entries(findings.sensitivities ?? {})
    .filter(([, index]) => Number.isFinite(index))
    .sort(([, left], [, right]) => right - left),
)
const figure = computed(() => sensitivityFigure(indices.value))
const label = computed(() => `Sensitivity indices: ${stateText(Object.fromEntries(indices.value), 3)}`)

offerTable(() => ({ heads: ['parameter', 'sensitivity index'], rows: indices.value }))
</script>

<template>
  <article class="card" aria-label="Basic reproduction number">
    <h2>Basic reproduction number</h2>
    <p class="headline figures">R<sub>0</sub> = {{ formatNumber(r0) }}</p>
    <p v-if="findings.diseaseFree" class="muted figures">
      By the next-generation matrix at {{ stateText(findings.diseaseFree) }}.
    </p>
  </article>
  <article v-if="indices.length" class="card" aria-label="Sensitivity">
    <h2>Sensitivity</h2>
    <p class="muted">A rise of 1% in a parameter changes R<sub>0</sub> by about this many percent.</p>
    <ChartView :figure :label :style="{ height: `${BAR_SURROUND + BAR_ROW * indices.length}px` }" />
  </article>
</template>

<style scoped>
.headline {
  font-size: 24px;
  font-weight: 600;
  line-height: 1.1;
}

.card > .chart-view {
  flex: none;
  min-height: 0;
  touch-action: auto;
}

sub {
  line-height: 0;
}
</style>
