<script setup lang="ts">
import type { Check } from '../../../solver/analysis/checks/findings'
import MathText from '../../ui/MathText.vue'
import VerdictBadge from './VerdictBadge.vue'

defineProps<{ formulas: Check['formulas'] }>()
</script>

<template>
  <ul v-if="formulas.length" class="formulas">
    <li v-for="({ label, latex, status }, index) in formulas" :key="index" :class="{ labelled: label }">
      <div v-if="label || status" class="row">
        <span class="muted spacer label">{{ label }}</span>
        <VerdictBadge v-if="status" :verdict="status" />
      </div>
      <MathText :latex="`\\displaystyle ${latex}`" class="formula" tabindex="0" />
    </li>
  </ul>
</template>

<style scoped>
.formulas {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}

li {
  flex: 1 1 100%;
  min-width: 0;
  padding: 6px 10px;
  border-radius: var(--radius);
  background: var(--bg);
}

.labelled {
  flex-basis: auto;
}

.label {
  font-size: 12px;
}

.formula {
  position: relative;
  display: block;
  padding: 4px 2px;
  overflow: auto hidden;
}

.formula :deep(.katex) {
  font-size: 1.15em;
  line-height: 1.7;
}
</style>
