<script setup lang="ts">
import { ChartSpline, LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { useLongWork } from '../status/long-work'
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'
import EmptyState from '../ui/EmptyState.vue'
import { useOverlayStore } from './overlay/store'
import type { Tab } from './tabs'

const { tab } = defineProps<{ tab: Tab }>()

const document = useModelStore()
const solution = useSolutionStore()
const overlay = useOverlayStore()
const long = useLongWork()

/** The last solution is no stand-in for the next once the model has gained or lost space. */
const last = computed(() =>
  !document.blank && Boolean(solution.view?.solution.x) === Boolean(document.model?.axes.length)
    ? solution.view
    : undefined,
)
/** A run that failed at its start has no curve, though an overlay or another method may have one. */
const failureAtStart = computed(() => {
  const { t, failure } = last.value?.solution ?? {}
  const isAlone = tab.id !== 'errors' && !overlay.mode && overlay.runs.length === 1
  return isAlone && t?.[0] === t?.at(-1) ? failure?.message : undefined
})
const view = computed(() => (failureAtStart.value ? undefined : last.value))
const outdated = computed(() => solution.stale && (long.value || !solution.busy))
const problem = computed(() => (document.sound ? (solution.error ?? failureAtStart.value) : undefined))
</script>

<template>
  <component :is="tab.component" v-if="tab.needsNoSolution && document.model && !document.blank" />
  <div v-else-if="view" class="tab-content" :class="{ outdated }">
    <component :is="tab.component" :view />
    <p v-if="outdated && !solution.busy" class="footnote warning">
      This is the last solution found, not that of the model as it now stands.
    </p>
  </div>
  <div v-else-if="solution.busy" class="empty-state">
    <LoaderCircle :size="28" class="spinner" aria-hidden="true" />
    <p class="figures">Solving… {{ solution.progress ? `${Math.round(100 * solution.progress)}%` : '' }}</p>
  </div>
  <EmptyState v-else-if="problem" title="There is no solution to show" failed>
    <p>{{ problem }}</p>
  </EmptyState>
  <EmptyState v-else title="The solution appears here" :icon="ChartSpline">
    <p v-if="document.blank">Type a model, or open an example. F1 gives help.</p>
    <p v-else-if="!document.sound">Mend the underlined mistakes to see it.</p>
    <p v-else-if="solution.cancelled">The run was cancelled. Press Run to start it again.</p>
  </EmptyState>
</template>

<style scoped>
/* The delay keeps the chart steady through the passing mistakes of typing. */
.outdated :deep(.chart-surface) {
  opacity: 0.35;
  transition: opacity 0.2s 0.6s;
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
