<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { formatNumber } from '../../charts/format'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import SegmentedControl from '../../ui/SegmentedControl.vue'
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
  const all: { value: Section; label: string; count?: string; fails?: boolean }[] = [
    {
      value: 'conditions',
      label: 'Conditions',
      count: failing ? `${failing} of ${checks.length} fail${failing === 1 ? 's' : ''}` : `${checks.length}`,
      fails: failing > 0,
    },
  ]
  if (equilibria.length > 0 || !document.model?.axes.length)
    all.push({ value: 'equilibria', label: 'Equilibria', count: `${equilibria.length}` })
  if (r0 !== undefined) all.push({ value: 'r0', label: 'R₀', count: formatNumber(r0, 4) })
  return all
})
const section = computed(() => {
  const opensOnEquilibria = document.model?.show?.view === 'checks' && store.findings?.equilibria.length
  const wish = chosen.value ?? (opensOnEquilibria ? 'equilibria' : 'conditions')
  return sections.value.some(({ value }) => value === wish) ? wish : 'conditions'
})
const isBusy = computed(() => store.progress !== undefined)

/** Milliseconds without new findings after which the old ones are marked as old and progress is shown. */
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

const caveat = computed(() => {
  if (!document.sound) return 'These findings are for the model as it was before the mistake.'
  return store.cancelled || isSlow.value ? 'These findings are from before the last change.' : undefined
})

/** Only an `infected` line brings R₀, which the author of an epidemic model has no way to guess. */
const unmarked = computed(() => {
  const { unknowns = [], infected, axes = [] } = document.model ?? {}
  const names = unknowns.map(({ name }) => name)
  const isEpidemic = axes.length === 0 && ['S', 'I'].every((name) => names.includes(name))
  return isEpidemic && !infected?.length ? names.filter((name) => name === 'E' || name === 'I') : []
})
</script>

<template>
  <div class="toolbar compact ruled">
    <SegmentedControl
      v-if="store.findings"
      v-slot="{ position }"
      label="Findings to show"
      :options="sections"
      :model-value="section"
      @update:model-value="chosen = $event"
    >
      {{ sections[position].label }}
      <span class="figures count" :class="sections[position].fails ? 'danger' : 'muted'">{{
        sections[position].count
      }}</span>
    </SegmentedControl>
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
    class="scroll padded stack findings"
    :class="{ outdated: caveat }"
    :aria-busy="isBusy"
    role="region"
    aria-label="Findings"
    tabindex="0"
  >
    <p v-if="unmarked.length" class="muted">
      For R₀, name the infected compartments in a line such as <code>infected {{ unmarked.join(', ') }}</code
      >.
    </p>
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
  <EmptyState v-else-if="store.problem" failed title="The model could not be checked">
    <p>{{ store.problem }}</p>
  </EmptyState>
  <p v-else class="empty-state">{{ store.cancelled ? 'The checks were cancelled.' : 'Checking…' }}</p>
  <p v-if="store.findings && caveat" class="footnote warning" role="status">{{ caveat }}</p>
</template>

<style scoped>
.count {
  margin-left: 3px;
}

.findings :deep(.card) {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 10px 12px 12px 14px;
  border: 1px solid var(--border);
  border-radius: 8px;
}

.outdated {
  filter: grayscale(1);
}

progress {
  width: 56px;
}

.notes {
  display: grid;
  gap: 4px;
  padding: 2px 4px;
  font-size: 12px;
}
</style>
