<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import { computed } from 'vue'
import { useModelStore } from '../../stores/model'
import FitPanel from './FitPanel.vue'
import { useImportStore } from './import'
import SeriesView from './SeriesView.vue'
import { useChosenSeries, useSection, type Section } from './state'

const SECTIONS: Record<Section, string> = {
  series: 'Series',
  fit: 'Fit',
  operators: 'Operators',
  forecast: 'Forecast',
}

const document = useModelStore()
const imports = useImportStore()
const [chosenSection, chosen] = [useSection(), useChosenSeries()]

const sources = computed(() => document.model?.data ?? [])
const section = computed(() => chosenSection.value ?? 'series')
const source = computed(
  () =>
    sources.value.find(({ name }) => name === chosen.value) ??
    sources.value.find(({ name }) => document.readings.get(name)?.problem) ??
    sources.value.at(0),
)
</script>

<template>
  <template v-if="source">
    <div class="toolbar compact head">
      <div class="segmented" role="group" aria-label="What to do with the data">
        <button
          v-for="(label, id) in SECTIONS"
          :key="id"
          :aria-pressed="id === section"
          @click="chosenSection = id"
        >
          {{ label }}
        </button>
      </div>
      <span class="spacer" />
      <button class="button small" :disabled="!!imports.arriving" @click="imports.choose()">
        <FileUp :size="14" aria-hidden="true" /> {{ imports.arriving ? 'Reading…' : 'Import' }}
      </button>
    </div>
    <div :key="section" class="scroll stack data" role="region" :aria-label="SECTIONS[section]" tabindex="0">
      <template v-if="section === 'series'">
        <div v-if="sources.length > 1" class="row names" role="group" aria-label="Series to show">
          <button
            v-for="{ name } in sources"
            :key="name"
            class="button small mono"
            :class="{ danger: document.readings.get(name)?.problem }"
            :aria-pressed="name === source.name"
            @click="chosen = name"
          >
            {{ name }}
          </button>
        </div>
        <SeriesView :key="`${document.opened} ${source.name}`" :source />
      </template>
      <FitPanel v-else :task="section" />
    </div>
  </template>
  <div v-else class="empty-state invitation">
    <FileUp :size="28" aria-hidden="true" />
    <h2>{{ imports.arriving ? `Reading “${imports.arriving}”…` : 'Drop a table anywhere in the window' }}</h2>
    <p>
      CSV, TSV or .xlsx, with dates or numbers for times. You can then fit the model's orders and parameters
      to it, compare operators, and test a forecast.
    </p>
    <button class="button primary" :disabled="!!imports.arriving" @click="imports.choose()">
      Choose a file
    </button>
  </div>
</template>

<style scoped>
div.toolbar.head {
  min-height: 41px;
  padding-bottom: 8px;
  border-bottom: 1px solid var(--border);
}

.data {
  padding: 10px 12px;
  outline-offset: -2px;
  overflow-wrap: anywhere;
}

.names {
  flex-wrap: wrap;
}

.invitation {
  margin: 14px;
  border: 1.5px dashed var(--border-strong);
  border-radius: 10px;
}

.invitation h2,
.data :deep(.empty-state h2) {
  color: var(--text);
}

.invitation p,
.data :deep(.empty-state p) {
  max-width: 46ch;
}

.invitation .button {
  margin-top: 6px;
}

.data :deep(.chart-view) {
  margin-inline: -8px;
  touch-action: auto;
}

.data :deep(.sheet-frame) {
  flex: none;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  font-size: 12px;
}

.data :deep(.sheet-frame :is(th, td)) {
  padding-block: 4px;
  white-space: nowrap;
}

.data :deep(.sheet-frame tbody tr:last-child > *) {
  border-bottom: 0;
}
</style>
