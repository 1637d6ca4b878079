<script setup lang="ts">
import { Copy } from '@lucide/vue'
import { computed } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { PRINTED_TABLES } from '../../../shared/printed-tables'
import { comparisonCsv, comparisonSheet } from '../../../solver/analysis/errors/paper-sheet'
import { errorCsv, errorSheet } from '../../../solver/analysis/errors/table-sheet'
import { InputError } from '../../../solver/errors'
import { sheetLatex } from '../../../solver/io/sheet-latex'
import { sheetMarkdown } from '../../../solver/io/sheet-text'
import ChartView from '../../charts/ChartView.vue'
import { offerExport } from '../../charts/exportable'
import { useModelStore } from '../../stores/model'
import { notify, notifyError } from '../../ui/notify'
import SegmentedControl from '../../ui/SegmentedControl.vue'
import UiMenu from '../../ui/UiMenu.vue'
import { type Request, useBuild } from './build'
import { formOf, studyOf, useChoices } from './choices'
import { comparisonFigure, errorFigure } from './figure'
import SheetView from './SheetView.vue'
import StudyControls from './StudyControls.vue'

defineProps<{ view: SolutionView }>()

const NORM_CHOICES = [
  { value: undefined, label: 'All', title: 'Every error and the time, a method at a time' },
  { value: 'max', label: 'Max', title: 'The maximum error, with the methods side by side' },
  { value: 'final', label: 'Final', title: 'The error at the last time, with the methods side by side' },
  { value: 'l2', label: 'L2', title: 'The L2 error, with the methods side by side' },
] as const

const document = useModelStore()
const choices = useChoices()

const example = computed(() => document.origin.example ?? '')
const tables = computed(() => PRINTED_TABLES.get(example.value) ?? [])
const printed = computed(() => tables.value.find(({ number }) => number === choices.value.printed)?.number)
const tableChoices = computed(() => [
  { value: undefined, label: 'Your own' },
  ...tables.value.map(({ number, paper }) => ({
    value: number,
    label: `Table ${number}`,
    title: `Table ${number} of ${paper}, printed and computed`,
  })),
])

/** The value, or the mistake that stands in its way. */
function attempt<T>(work: () => T): T | { mistake: string } {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) return { mistake: error.message }
    throw error
  }
}

const form = computed(() => {
  const { model, settings } = document
  return model ? attempt(() => formOf(model, settings, choices.value)) : { mistake: 'Mend the model first.' }
})
const wanted = computed((): Request => {
  const filled = form.value
  if (printed.value) return { example: example.value, number: printed.value }
  if ('mistake' in filled) return filled
  return attempt(() => ({ text: document.soundText, study: studyOf(filled, document.runSettings) }))
})
const { job, start } = useBuild(wanted)
const outdated = computed(() => job.progress !== undefined || job.cancelled || !!job.problem)

const shown = computed(() => {
  const [table, { norm }] = [job.result, choices.value]
  if (!table) return undefined
  return 'series' in table
    ? { sheet: errorSheet(table, norm), figure: errorFigure(table, norm ?? 'max'), csv: errorCsv(table) }
    : { sheet: comparisonSheet(table), figure: comparisonFigure(table), csv: comparisonCsv(table) }
})

const copies = computed(() => {
  if (!shown.value) return []
  const { sheet, csv } = shown.value
  const writers = { CSV: () => csv, Markdown: () => sheetMarkdown(sheet), LaTeX: () => sheetLatex(sheet) }
  return Object.entries(writers).map(([format, write]) => ({
    label: `Copy as ${format}`,
    run: () =>
      navigator.clipboard
        .writeText(write())
        .then(() => notify(`Copied the table as ${format}.`), notifyError),
  }))
})

offerExport('csv', async () => {
  if (!shown.value || outdated.value)
    throw new Error('The table is not finished, so there is nothing to export yet.')
  return new TextEncoder().encode(shown.value.csv)
})
</script>

<template>
  <div class="toolbar compact">
    <SegmentedControl
      v-if="tables.length"
      label="Which table"
      :options="tableChoices"
      :model-value="printed"
      @update:model-value="choices = { ...choices, printed: $event }"
    />
    <SegmentedControl
      v-if="!printed"
      label="Errors to show"
      :options="NORM_CHOICES"
      :model-value="choices.norm"
      @update:model-value="choices = { ...choices, norm: $event }"
    />
    <span class="spacer" />
    <UiMenu :items="copies">
      <button class="button small" :disabled="!shown || outdated">
        <Copy :size="13" aria-hidden="true" />Copy
      </button>
    </UiMenu>
  </div>
  <StudyControls v-if="!printed && !('mistake' in form)" v-model="choices" :form />
  <p v-if="job.problem" class="message danger" role="alert">{{ job.problem }}</p>
  <p v-else-if="printed && document.edited" class="message muted">
    A paper’s table is computed from the example as it is bundled, without your changes.
  </p>
  <div class="outcome" :class="{ outdated }" :aria-busy="job.progress !== undefined">
    <template v-if="shown">
      <SheetView :sheet="shown.sheet" :inert="outdated" />
      <ChartView
        v-if="shown.figure"
        :figure="shown.figure"
        label="The errors of the table, on logarithmic axes"
      />
    </template>
    <div v-if="job.progress !== undefined" class="row state waiting">
      <progress :value="job.progress" aria-label="Building the table" />
      <span class="muted figures">{{ Math.floor(100 * job.progress) }}%</span>
      <button class="button small" aria-label="Cancel the table" @click="job.cancel">Cancel</button>
    </div>
    <div v-else-if="job.cancelled" class="row state">
      <span class="muted">The table was cancelled.</span>
      <button class="button small" @click="start">Build it</button>
    </div>
  </div>
</template>

<style scoped>
.message {
  padding: 8px 12px 0;
  font-size: 12px;
  overflow-wrap: anywhere;
}

.outcome {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  margin-top: 8px;
  border-top: 1px solid var(--border);
}

.outcome > .chart-view {
  flex: 1 0 200px;
  border-top: 1px solid var(--border);
}

.outdated > :not(.state) {
  opacity: 0.35;
  transition: opacity 0.15s 0.3s;
}

.state {
  position: absolute;
  top: 40px;
  left: 50%;
  z-index: 2;
  padding: 8px 12px;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  white-space: nowrap;
  translate: -50%;
}

/* A quick build shows no progress. */
.waiting {
  animation: appear 0.4s step-end;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
