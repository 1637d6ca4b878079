<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import type { Check } from '../../../solver/analysis/checks/findings'
import type { RunSettings } from '../../../solver/settings'
import { planOf, withChange } from '../../model/run-settings'
import { useModelStore } from '../../stores/model'
import FormulaList from './FormulaList.vue'
import VerdictBadge from './VerdictBadge.vue'

const { checks } = defineProps<{ checks: Check[] }>()

const document = useModelStore()
const list = useTemplateRef('list')

/** The cards keep their order as verdicts flip, so the failures get links. */
const failures = computed(() => [...checks.entries()].filter(([, { status }]) => status === 'fails'))

function goTo(index: number, preventScroll = false): void {
  const card = list.value?.children[index]
  if (!(card instanceof HTMLElement)) return
  if (!preventScroll) card.scrollIntoView({ block: 'start' })
  card.focus({ preventScroll: true })
}

function apply(change: RunSettings, index: number): void {
  document.settings = withChange(document.settings, change, planOf(document.model, document.settings))
  // The button is about to go, and would take the focus with it.
  goTo(index, true)
}
</script>

<template>
  <nav v-if="failures.length && checks.length > 1" class="row failures" aria-label="Conditions that fail">
    <VerdictBadge verdict="fails" />
    <button v-for="[index, { title }] in failures" :key="index" class="button small" @click="goTo(index)">
      <span class="truncate">{{ title }}</span>
    </button>
  </nav>
  <div ref="list" class="stack">
    <article
      v-for="(check, index) in checks"
      :key="index"
      class="card"
      :class="check.status"
      :aria-label="check.title"
      tabindex="-1"
    >
      <div class="row">
        <h2 class="spacer">{{ check.title }}</h2>
        <VerdictBadge :verdict="check.status" />
      </div>
      <FormulaList :formulas="check.formulas" />
      <p>{{ check.message }}</p>
      <div v-if="check.advice || check.action" class="row advice">
        <p class="muted">{{ check.advice }}</p>
        <button v-if="check.action" class="button small primary" @click="apply(check.action.settings, index)">
          {{ check.action.label }}
        </button>
      </div>
    </article>
  </div>
</template>

<style scoped>
.failures,
.advice {
  flex-wrap: wrap;
}

.failures .button {
  max-width: 100%;
}

.advice p {
  flex: 1 1 240px;
}

.card {
  scroll-margin: 10px;
}

.card.fails {
  box-shadow: inset 3px 0 var(--danger);
}
</style>
