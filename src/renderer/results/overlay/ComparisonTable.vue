<script setup lang="ts">
import { computed } from 'vue'
import { colourOf, screenTheme } from '../../charts/theme'
import { useHistoryStore } from '../../stores/history'
import { useSolutionStore } from '../../stores/solution'
import { useThemeStore } from '../../stores/theme'
import { differences } from './differences'
import { useOverlayStore } from './store'

const history = useHistoryStore()
const solution = useSolutionStore()
const overlay = useOverlayStore()
const theme = useThemeStore()

const columns = computed(() => {
  const ticked = history.compared.map(({ run }) => ({ label: `#${run.id}`, request: run }))
  const current = solution.request && !overlay.currentIsCompared ? [solution.request] : []
  const all = [...current.map((request) => ({ label: 'current', request })), ...ticked]
  const count = overlay.runs.length
  return all.map((column, k) => {
    const isFamily = overlay.mode && k < current.length
    return {
      ...column,
      colour: isFamily ? undefined : colourOf(screenTheme(theme.dark), count - all.length + k, count),
    }
  })
})
const rows = computed(() => differences(columns.value.map(({ request }) => request)))
</script>

<template>
  <section class="comparison" aria-label="How the runs differ" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Differences</th>
          <th v-for="{ label, colour } in columns" :key="label" scope="col">
            <span v-if="colour" class="swatch" :style="{ background: colour }" />{{ label }}
          </th>
          <th scope="col" class="number">
            <button class="button small quiet" @click="history.clearCompared()">Stop comparing</button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ subject, values } in rows" :key="subject">
          <th scope="row">{{ subject }}</th>
          <td v-for="(value, k) in values" :key="k" :colspan="k === values.length - 1 ? 2 : 1">
            <span :class="{ mono: subject === 'Text' }">{{ value || '—' }}</span>
          </td>
        </tr>
        <tr v-if="rows.length === 0">
          <td :colspan="columns.length + 2" class="muted">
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
