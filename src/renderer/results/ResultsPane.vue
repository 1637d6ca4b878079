<script setup lang="ts">
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'
import ResultTabs from './ResultTabs.vue'

const document = useModelStore()
const solution = useSolutionStore()
</script>

<template>
  <div class="pane results" :aria-busy="solution.busy">
    <ResultTabs />
    <p v-if="document.settings.order !== undefined" class="row footnote">
      <span class="warning spacer">Every order is set to {{ document.settings.order }}.</span>
      <button class="button small" @click="document.settings = { ...document.settings, order: undefined }">
        Use the model’s orders
      </button>
    </p>
    <ul v-if="document.model?.sources.length" class="sources muted" aria-label="Sources" tabindex="0">
      <li v-for="(source, index) in document.model.sources" :key="index">Source: {{ source }}</li>
    </ul>
  </div>
</template>

<style scoped>
.results {
  container-type: inline-size;
  background: var(--surface);
}

.sources {
  flex: none;
  max-height: 58px;
  padding: 5px 12px;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 11px;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
