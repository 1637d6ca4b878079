<script setup lang="ts">
import { computed } from 'vue'
import { groupsOf, type Sheet } from '../../../solver/io/sheet'
import { withMinus } from '../../charts/format'

const { sheet } = defineProps<{ sheet: Sheet }>()

const TONES = { quiet: 'muted', good: 'success', doubt: 'warning', bad: 'danger' }

const groups = computed(() => groupsOf(sheet))
</script>

<template>
  <div class="scroll sheet" role="region" aria-label="Error table" tabindex="0">
    <p class="title">{{ sheet.title }}</p>
    <table class="table">
      <thead>
        <tr v-if="groups.length" class="groups">
          <component
            :is="label ? 'th' : 'td'"
            v-for="{ label, first, count } in groups"
            :key="first"
            :colspan="count"
            >{{ label }}</component
          >
        </tr>
        <tr>
          <th v-for="({ head }, k) in sheet.columns" :key="k" scope="col" class="number">{{ head }}</th>
        </tr>
      </thead>
      <tbody v-for="({ heading, rows }, section) in sheet.sections" :key="section">
        <tr v-if="heading">
          <th scope="rowgroup" :colspan="sheet.columns.length" class="heading">{{ heading }}</th>
        </tr>
        <tr v-for="(row, line) in rows" :key="line">
          <td
            v-for="({ text, isNumber, tone, mark }, k) in row"
            :key="k"
            class="number"
            :class="tone && TONES[tone]"
            :title="mark && sheet.notes.find((note) => note.mark === mark)?.text"
          >
            {{ isNumber ? withMinus(text) : text }}<sup v-if="mark">{{ mark }}</sup>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-for="({ mark, text }, k) in sheet.notes" :key="k" class="note muted">
      <sup v-if="mark">{{ mark }}</sup>
      {{ text }}
    </p>
  </div>
</template>

<style scoped>
.sheet {
  flex: 0 1 auto;
  min-height: 90px;
  padding: 0 10px 10px;
  font-size: 12px;
  outline-offset: -2px;
}

.title,
.note {
  position: sticky;
  left: 0;
  padding: 8px 4px 0;
  overflow-wrap: anywhere;
}

.table {
  max-width: calc(v-bind('sheet.columns.length') * 130px);
  margin-top: 4px;
}

.table :is(th, td) {
  padding: 2px 5px;
  border-bottom: 0;
  white-space: nowrap;
}

.table thead th {
  z-index: 1;
  padding-block: 5px;
  box-shadow: inset 0 -1px var(--border-strong);
}

.table .groups th {
  position: static;
  border-inline: 6px solid var(--surface);
  box-shadow: inset 0 -1px var(--border);
  color: var(--text);
  text-align: center;
  white-space: normal;
}

tbody {
  border-bottom: 1px solid var(--border);
}

.table tbody tr:first-child > * {
  padding-top: 6px;
}

.table tbody tr:last-child > * {
  padding-bottom: 6px;
}

.heading {
  font-weight: 600;
}

sup {
  line-height: 0;
}

/* A mark hangs in the padding, so that the digits of a column stay aligned. */
td sup {
  display: inline-block;
  width: 0;
  text-indent: 1px;
}
</style>
