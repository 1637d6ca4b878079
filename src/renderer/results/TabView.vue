<script setup lang="ts">
import { ChartSpline, CircleAlert, LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'
import type { Tab } from './tabs'

defineProps<{ tab: Tab }>()

const document = useModelStore()
const solution = useSolutionStore()

/** The last solution is no stand-in for the next once the model has gained or lost space. */
const view = computed(() =>
  Boolean(solution.view?.solution.x) === Boolean(document.model?.axes.length) ? solution.view : undefined,
)
const outdated = computed(() => solution.stale && !solution.busy)
</script>

<template>
  <component :is="tab.component" v-if="tab.needsNoSolution && document.model" />
  <template v-else-if="view">
    <component :is="tab.component" :view />
    <p v-if="outdated" class="footnote warning">
      This is the last solution found, not that of the model as it now stands.
    </p>
  </template>
  <div v-else-if="solution.busy" class="empty-state">
    <LoaderCircle :size="28" class="spinner" aria-hidden="true" />
    <p class="figures">Solving… {{ solution.progress ? `${Math.round(100 * solution.progress)}%` : '' }}</p>
  </div>
  <div v-else-if="solution.error" class="empty-state">
    <CircleAlert :size="28" class="danger" aria-hidden="true" />
    <h2>There is no solution to show</h2>
    <p>{{ solution.error }}</p>
  </div>
  <div v-else class="empty-state">
    <ChartSpline :size="28" aria-hidden="true" />
    <h2>The solution appears here</h2>
    <p v-if="solution.cancelled">The run was cancelled. Press Run to start it again.</p>
    <p v-else-if="document.text.trim() && !document.sound">Mend the underlined mistakes to see it.</p>
    <p v-else>Type a model, or open an example.</p>
  </div>
</template>

<style scoped>
.empty-state h2 {
  color: var(--text);
}

.empty-state p {
  max-width: 46ch;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.spinner {
  animation: turn 1s linear infinite;
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
