<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { colourOf, screenTheme } from '../../charts/theme'
import { useHistoryStore } from '../../stores/history'
import { useThemeStore } from '../../stores/theme'
import IconButton from '../../ui/IconButton.vue'
import { useComparisonStore } from './comparison'
import { useOverlayStore } from './store'

const history = useHistoryStore()
const comparison = useComparisonStore()
const overlay = useOverlayStore()
const theme = useThemeStore()

/** The compared runs are the last of the chart's. An overlay in place of the current run has no one colour. */
const columns = computed(() => {
  const count = overlay.runs.length
  return comparison.columns.map(({ head }, k, all) => {
    const isFamily = overlay.mode && k < all.length - comparison.ticked.length
    return {
      head,
      colour: isFamily ? undefined : colourOf(screenTheme(theme.dark), count - all.length + k, count),
    }
  })
})
</script>

<template>
  <section class="comparison" aria-label="How the runs differ" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">
            <span class="row"
              >Differences
              <IconButton :icon="X" label="Stop comparing" small @click="history.clearCompared()"
            /></span>
          </th>
          <th v-for="{ head, colour } in columns" :key="head" scope="col">
            <span v-if="colour" class="swatch" :style="{ background: colour }" />{{ head }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ subject, values } in comparison.rows" :key="subject">
          <th scope="row">{{ subject }}</th>
          <td v-for="(value, k) in values" :key="k">
            <span :class="{ mono: subject === 'Text' }">{{ value || '—' }}</span>
          </td>
        </tr>
        <tr v-if="comparison.rows.length === 0">
          <td :colspan="columns.length + 1" class="muted">
            {{
              columns.length > 1
                ? 'The models and settings are the same.'
                : 'Tick another run, or change the model.'
            }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.comparison {
  flex: none;
  max-height: 26%;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 12px;
}

.table :is(th, td) {
  padding-block: 3px;
  white-space: pre-line;
}

.table th {
  font-weight: 500;
  white-space: nowrap;
}

.swatch {
  display: inline-block;
  width: 14px;
  height: 3px;
  margin-right: 6px;
  border-radius: 2px;
  vertical-align: middle;
}
</style>
