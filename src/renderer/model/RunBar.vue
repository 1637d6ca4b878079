<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed } from 'vue'
import { METHODS } from '../../solver/methods/registry'
import { DEFAULT_TOLERANCE } from '../../solver/settings'
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'

const TOLERANCES = [1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12]

const document = useModelStore()
const solution = useSolutionStore()

const method = computed({
  get: () => document.settings.method ?? document.model?.method?.id ?? METHODS[0].id,
  set: (id) => (document.settings = { ...document.settings, method: id }),
})
const tolerance = computed({
  get: () => document.settings.tol ?? Number(document.model?.method?.settings.tol ?? DEFAULT_TOLERANCE),
  set: (tol) => (document.settings = { ...document.settings, tol }),
})
const tolerances = computed(() => [...new Set([...TOLERANCES, tolerance.value])].sort((a, b) => b - a))
</script>

<template>
  <div class="run-bar">
    <label class="field spacer">
      <span>Method</span>
      <select v-model="method" class="select" :title="METHODS.find(({ id }) => id === method)?.summary">
        <option v-for="{ id, name } in METHODS" :key="id" :value="id">{{ name }}</option>
      </select>
    </label>
    <label class="field">
      <span>Tolerance</span>
      <select v-model="tolerance" class="select">
        <option v-for="value in tolerances" :key="value" :value>{{ value.toExponential() }}</option>
      </select>
    </label>
    <button class="button primary" title="Solve and keep in History (Ctrl+Enter)" @click="solution.run">
      <Play :size="12" fill="currentColor" aria-hidden="true" /> Run
    </button>
  </div>
</template>

<style scoped>
.run-bar {
  display: flex;
  flex: none;
  align-items: end;
  gap: 8px;
  padding: 8px 14px 12px;
  border-top: 1px solid var(--border);
}

.primary {
  padding: 0 16px 0 14px;
}
</style>
