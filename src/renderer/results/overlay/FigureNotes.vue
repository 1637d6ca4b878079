<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { ref } from 'vue'
import { useHistoryStore } from '../../stores/history'
import ComparisonTable from './ComparisonTable.vue'
import { useOverlayStore } from './store'

defineProps<{ remarks: string[] }>()

const overlay = useOverlayStore()
const history = useHistoryStore()
/** Each run of an overlay may have a long warning, so all but one take a line each. */
const unfolded = ref<string>()
</script>

<template>
  <ul
    v-if="remarks.length + overlay.problems.length > 0"
    class="notes"
    aria-label="Notes on the figure"
    tabindex="0"
  >
    <li v-for="problem in overlay.problems" :key="problem">
      <TriangleAlert :size="13" class="warning" aria-hidden="true" />
      <button
        :class="{ truncate: problem !== unfolded }"
        :title="problem === unfolded ? undefined : 'Read in full'"
        :aria-expanded="problem === unfolded"
        @click="unfolded = problem === unfolded ? undefined : problem"
      >
        {{ problem }}
      </button>
    </li>
    <li v-for="remark in remarks" :key="remark" class="muted">
      <Info :size="13" aria-hidden="true" />{{ remark }}
    </li>
  </ul>
  <ComparisonTable v-if="history.compared.length > 0" />
</template>

<style scoped>
.notes {
  flex: none;
  max-height: 96px;
  padding: 2px 12px 8px;
  overflow: auto;
  font-size: 12px;
}

li {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}

button {
  text-align: left;
}

svg {
  margin-top: 2px;
}
</style>
