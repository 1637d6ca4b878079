<script setup lang="ts">
import { computed } from 'vue'
import { eigenvalueTexts, equilibriumTitle } from '../../../shared/equilibrium-words'
import type { Equilibrium } from '../../../solver/analysis/checks/findings'
import { listed } from '../../../solver/format'
import ChartView from '../../charts/ChartView.vue'
import { formatNumber } from '../../charts/format'
import { eigenvalueFigure } from './eigenvalue-figure'
import FormulaList from './FormulaList.vue'
import { usePickedEquilibrium } from './state'
import VerdictBadge from './VerdictBadge.vue'
import { stateText } from './wording'

const { equilibria } = defineProps<{ equilibria: Equilibrium[] }>()

const MOST_EIGENVALUES = 24

const picked = usePickedEquilibrium()
const shown = computed(() => equilibria[Math.min(picked.value, equilibria.length - 1)])
const figure = computed(() => eigenvalueFigure(shown.value))
const eigenvalues = computed(() =>
  listed(
    eigenvalueTexts(shown.value.eigenvalues, (value) => formatNumber(value, 5)),
    MOST_EIGENVALUES,
  ),
)
</script>

<template>
  <div v-if="equilibria.length > 1" class="choices" role="group" aria-label="Equilibria found">
    <button
      v-for="(one, index) in equilibria"
      :key="index"
      class="row"
      :aria-pressed="one === shown"
      @click="picked = index"
    >
      <VerdictBadge :verdict="one.verdict" />
      <span class="truncate figures">
        <strong v-if="one.label || one.family">{{ equilibriumTitle(one) }}</strong>
        {{ stateText(one.state, 4) }}
      </span>
    </button>
  </div>
  <article class="card" :aria-label="equilibriumTitle(shown)">
    <div class="row">
      <h2 class="spacer">{{ equilibriumTitle(shown) }}</h2>
      <VerdictBadge :verdict="shown.verdict" />
    </div>
    <dl class="figures">
      <dt>{{ shown.family ? 'Judged at' : 'State' }}</dt>
      <dd>{{ stateText(shown.state) }}</dd>
      <template v-for="(direction, index) in shown.family?.directions.slice(0, 3)" :key="index">
        <dt>Runs along</dt>
        <dd>{{ stateText(direction, 4, 'Δ') }}</dd>
      </template>
      <template v-if="eigenvalues">
        <dt>Eigenvalues</dt>
        <dd>{{ eigenvalues }}</dd>
      </template>
      <template v-if="shown.criticalOrder !== undefined">
        <dt>Critical order</dt>
        <dd>{{ formatNumber(shown.criticalOrder) }}</dd>
      </template>
    </dl>
    <ChartView v-if="eigenvalues" :figure :label="`The eigenvalues ${eigenvalues} in the complex plane`" />
    <FormulaList :formulas="shown.formulas" />
    <p>{{ shown.message }}</p>
  </article>
</template>

<style scoped>
.choices {
  flex: none;
  max-height: 132px;
  padding: 3px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
}

.choices button {
  width: 100%;
  height: 28px;
  padding: 0 9px;
  border-radius: var(--radius);
}

.choices button:hover {
  background: var(--hover);
}

.choices button[aria-pressed='true'] {
  background: var(--accent-soft);
}

.choices .verdict {
  width: 86px;
}

strong {
  margin-right: 4px;
  font-weight: 600;
}

article.card {
  flex: 1 0 auto;
}

.chart-view {
  min-height: 250px;
  max-height: 520px;
  touch-action: auto;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 2px 14px;
}

dt {
  color: var(--text-muted);
}
</style>
