<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import { computed } from 'vue'
import { useModelStore } from '../../stores/model'
import EmptyState from '../../ui/EmptyState.vue'
import SegmentedControl from '../../ui/SegmentedControl.vue'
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
const SEGMENTS = (Object.keys(SECTIONS) as Section[]).map((value) => ({ value, label: SECTIONS[value] }))

const document = useModelStore()
const imports = useImportStore()
const [section, chosen] = [useSection(), useChosenSeries()]

const sources = computed(() => document.model?.data ?? [])
const source = computed(
  () =>
    sources.value.find(({ name }) => name === chosen.value) ??
    sources.value.find(({ name }) => document.readings.get(name)?.problem) ??
    sources.value.at(0),
)
</script>

<template>
  <template v-if="source">
    <div class="toolbar compact ruled">
      <SegmentedControl v-model="section" label="What to do with the data" :options="SEGMENTS" />
      <span class="spacer" />
      <button class="button small" :disabled="!!imports.arriving" @click="imports.choose()">
        <FileUp :size="14" aria-hidden="true" /> {{ imports.arriving ? 'Reading…' : 'Import' }}
      </button>
    </div>
    <div
      :key="section"
      class="scroll padded stack data"
      role="region"
      :aria-label="SECTIONS[section]"
      tabindex="0"
    >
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
      <FitPanel v-else :task="section" :source="source.name" />
    </div>
  </template>
  <EmptyState
    v-else
    class="invitation"
    :icon="FileUp"
    :title="imports.arriving ? `Reading “${imports.arriving}”…` : 'Drop a table anywhere in the window'"
  >
    <p>
      CSV, TSV or .xlsx, with dates or numbers for times. You can then fit the model’s orders and parameters
      to it, compare operators, and test a forecast.
    </p>
    <button class="button primary" :disabled="!!imports.arriving" @click="imports.choose()">
      Choose a file
    </button>
  </EmptyState>
</template>

<style scoped>
.names {
  flex-wrap: wrap;
}

.invitation {
  margin: 14px;
  border: 1.5px dashed var(--border-strong);
  border-radius: 10px;
}

.invitation .button {
  margin-top: 6px;
}

.data :deep(.chart-view) {
  margin-inline: -8px;
  touch-action: auto;
}
</style>
