<script setup lang="ts">
import { computed } from 'vue'
import type { TablePreview } from '../../../solver/io/data'

const { preview, used } = defineProps<{ preview: TablePreview; used: (string | undefined)[] }>()

const MOST_COLUMNS = 40

const columns = computed(() =>
  preview.heads.slice(0, MOST_COLUMNS).map((head, column) => ({
    head,
    classes: { number: preview.kinds[column] === 'number', used: used.includes(head) },
  })),
)
</script>

<template>
  <div class="table-frame" role="group" aria-label="The first rows of the file" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th v-for="({ head, classes }, column) in columns" :key="column" :class="classes">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in preview.rows" :key="index">
          <td v-for="({ classes }, column) in columns" :key="column" :class="classes">{{ row[column] }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.table-frame {
  align-self: start;
  min-width: min(100%, 470px);
  max-width: 100%;
  max-height: min(21vh, 236px);
}

td {
  color: var(--text-muted);
}

td.used {
  color: var(--text);
}

.table thead th.used {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
