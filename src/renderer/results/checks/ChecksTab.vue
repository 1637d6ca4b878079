<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { formatNumber } from '../../charts/format'
import { useModelStore } from '../../stores/model'
import ConditionList from './ConditionList.vue'
import EquilibriumView from './EquilibriumView.vue'
import ReproductionView from './ReproductionView.vue'
import { type Section, useSection } from './state'
import { useFindings } from './store'

const document = useModelStore()
const store = useFindings()
const chosen = useSection()

const sections = computed(() => {
  const { checks = [], equilibria = [], r0 } = store.findings ?? {}
  const failing = checks.filter(({ status }) => status === 'fails').length
  const all: { id: Section; label: string; count?: string; fails?: boolean }[] = [
    {
      id: 'conditions',
      label: 'Conditions',
      count: failing ? `${failing} of ${checks.length} fail${failing === 1 ? 's' : ''}` : `${checks.length}`,
      fails: failing > 0,
    },
  ]
  if (equilibria.length > 0 || !document.model?.axes.length)
    all.push({ id: 'equilibria', label: 'Equilibria', count: `${equilibria.length}` })
  if (r0 !== undefined) all.push({ id: 'r0', label: 'R₀', count: formatNumber(r0, 4) })
  return all
})
const section = computed(() => {
  const opensOnEquilibria = document.model?.show?.view === 'checks' && store.findings?.equilibria.length
  const wish = chosen.value ?? (opensOnEquilibria ? 'equilibria' : 'conditions')
  return sections.value.some(({ id }) => id === wish) ? wish : 'conditions'
})
const isBusy = computed(() => store.progress !== undefined)

/** Milliseconds without new findings after which the old ones are dimmed and progress is shown. */
const SLOW = 1200
const isSlow = ref(false)
watch(
  [isBusy, () => store.findings],
  ([busy], _, onCleanup) => {
    isSlow.value = false
    const timer = window.setTimeout(() => (isSlow.value = busy), SLOW)
    onCleanup(() => clearTimeout(timer))
  },
  { immediate: true },
)
</script>

<template>
  <div class="toolbar compact head">
    <div v-if="store.findings" class="segmented" role="group" aria-label="Findings to show">
      <button
        v-for="{ id, label, count, fails } in sections"
        :key="id"
        :aria-pressed="id === section"
        @click="chosen = id"
      >
        {{ label }} <span class="figures count" :class="fails ? 'danger' : 'muted'">{{ count }}</span>
      </button>
    </div>
    <span class="spacer" />
    <div v-if="isSlow" class="row">
      <progress :value="store.progress" aria-label="Checking" />
      <button class="button small" aria-label="Cancel the checks" @click="store.cancel">Cancel</button>
    </div>
    <button v-else-if="store.cancelled" class="button small" @click="store.start">Check again</button>
  </div>
  <div
    v-if="store.findings"
    :key="section"
    class="scroll stack findings"
    :class="{ dimmed: store.cancelled || isSlow }"
    :aria-busy="isBusy"
    role="region"
    aria-label="Findings"
    tabindex="0"
  >
    <ConditionList v-if="section === 'conditions'" :checks="store.findings.checks" />
    <ReproductionView
      v-else-if="section === 'r0' && store.findings.r0 !== undefined"
      :r0="store.findings.r0"
      :findings="store.findings"
    />
    <EquilibriumView v-else-if="store.findings.equilibria.length" :equilibria="store.findings.equilibria" />
    <p v-else class="card">There is no equilibrium to show.</p>
    <section v-if="store.findings.notes.length" class="notes" aria-label="Notes">
      <h2 class="caption">Notes</h2>
      <p v-for="(note, index) in store.findings.notes" :key="index" class="muted">{{ note }}</p>
    </section>
  </div>
  <div v-else-if="store.problem" class="empty-state" role="alert">
    <CircleAlert :size="28" class="danger" aria-hidden="true" />
    <h2>The model could not be checked</h2>
    <p>{{ store.problem }}</p>
  </div>
  <p v-else class="empty-state">{{ store.cancelled ? 'The checks were cancelled.' : 'Checking…' }}</p>
  <p v-if="store.findings && !document.sound" class="stale warning">
    These findings are for the model as it was before the mistake.
  </p>
</template>

<style scoped>
div.toolbar.head {
  min-height: 41px;
  padding-bottom: 8px;
  border-bottom: 1px solid var(--border);
}

.count {
  margin-left: 3px;
}

.findings {
  padding: 10px;
  overflow-wrap: anywhere;
}

.findings :deep(.card) {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 10px 12px 12px 14px;
  border: 1px solid var(--border);
  border-radius: 8px;
}

.dimmed {
  opacity: 0.5;
}

progress {
  width: 56px;
  accent-color: var(--accent);
}

.notes {
  display: grid;
  gap: 4px;
  padding: 2px 4px;
  font-size: 12px;
}

.stale {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
</style>
