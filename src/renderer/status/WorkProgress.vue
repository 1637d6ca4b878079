<script setup lang="ts">
import { computed } from 'vue'
import { useSolutionStore } from '../stores/solution'

const solution = useSolutionStore()
const percent = computed(() => Math.floor(100 * solution.progress))
</script>

<template>
  <div class="row">
    <span class="muted">{{ percent }}%</span>
    <div class="track" role="progressbar" aria-label="Solving" :aria-valuenow="percent">
      <div :style="{ width: `${percent}%` }" />
    </div>
    <button class="button small" title="Ctrl+." @click="solution.cancel">Cancel</button>
  </div>
</template>

<style scoped>
.track {
  width: 160px;
  height: 4px;
  margin-right: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border-strong);
}

.track > div {
  height: 100%;
  background: var(--accent);
  transition: width 0.15s linear;
}
</style>
