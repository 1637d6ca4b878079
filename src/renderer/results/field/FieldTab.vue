<script setup lang="ts">
import { RotateCcw } from '@lucide/vue'
import { computed, watch } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { solutionCsv } from '../../../solver/io/csv'
import { SURFACE_CAMERA } from '../../charts/surface'
import { offerExport } from '../../charts/exportable'
import { symbolOf } from '../../charts/format'
import { useModelStore } from '../../stores/model'
import IconButton from '../../ui/IconButton.vue'
import SegmentedControl from '../../ui/SegmentedControl.vue'
import { runsCsv } from '../export/csv'
import FigureNotes from '../overlay/FigureNotes.vue'
import OverlayControls from '../overlay/OverlayControls.vue'
import FieldChart from './FieldChart.vue'
import { useScene } from './scene'
import { useFieldCamera, useFieldChoices, useFieldTime, type FieldChoices, type FieldView } from './state'
import TimeBar from './TimeBar.vue'

const { view } = defineProps<{ view: SolutionView }>()

const LABELS: Record<FieldView, string> = { map: 'Map', surface: 'Surface', profiles: 'Profiles' }

const document = useModelStore()
const choices = useFieldChoices()
const time = useFieldTime()
const camera = useFieldCamera()
const scene = useScene(() => view)
const choose = (change: FieldChoices): void => void (choices.value = { ...choices.value, ...change })
watch(
  () => document.model?.show?.view,
  () => choose({ view: undefined }),
)

const kinds = computed((): FieldView[] =>
  view.solution.y ? ['map', 'surface'] : ['map', 'surface', 'profiles'],
)
const isSystem = computed(() => view.solution.series.filter(({ kind }) => kind === 'unknown').length > 1)

function pickSeries({ target }: Event): void {
  if (target instanceof HTMLSelectElement) choose({ series: target.value, together: false })
}

async function errorCsv(): Promise<Uint8Array> {
  if (!scene.field.series.some(({ name }) => name === scene.name)) throw new Error(scene.obstacle)
  const series = scene.field.series.map((one) => ({ ...one, name: `${one.name}_error` }))
  return new Uint8Array(await new Blob([...solutionCsv({ ...scene.field, series })]).arrayBuffer())
}

offerExport('csv', () => (scene.isError ? errorCsv() : runsCsv(scene.runs)))
</script>

<template>
  <div class="toolbar compact">
    <SegmentedControl
      label="View of the field"
      :options="kinds.map((value) => ({ value, label: LABELS[value] }))"
      :model-value="scene.kind"
      @update:model-value="choose({ view: $event })"
    />
    <select
      v-if="view.solution.series.length > 1"
      class="select narrow"
      aria-label="Series"
      :value="scene.name"
      @change="pickSeries"
    >
      <option v-for="{ name } in view.solution.series" :key="name" :value="name">{{ symbolOf(name) }}</option>
    </select>
    <button
      class="button small"
      :title="
        scene.offersError
          ? 'Show the difference from the true solution'
          : 'The error field needs an exact line, or a scheme to compare with the adaptive solver'
      "
      :disabled="!scene.offersError"
      :aria-pressed="scene.isError"
      @click="choose({ error: !scene.isError })"
    >
      Error
    </button>
    <span class="spacer" />
    <button
      v-if="scene.hasTime && !scene.hasSnapshots"
      class="button small quiet"
      title="Fit the scale to the time in view, in place of the whole run"
      :aria-pressed="choices.rescaled === true"
      @click="choose({ rescaled: !choices.rescaled })"
    >
      Rescale
    </button>
    <IconButton
      v-if="scene.kind === 'surface'"
      :icon="RotateCcw"
      label="Reset the view (drag or use the arrow keys to turn it)"
      small
      @click="camera = SURFACE_CAMERA"
    />
    <button
      v-if="scene.kind === 'profiles' && isSystem"
      class="button small quiet"
      title="Draw every unknown"
      :aria-pressed="choices.together === true"
      @click="choose({ together: !choices.together })"
    >
      Together
    </button>
    <button
      v-if="scene.offersSnapshots"
      class="button small quiet"
      title="Draw the profile at several times"
      :aria-pressed="scene.hasSnapshots"
      @click="choose({ snapshots: !scene.hasSnapshots })"
    >
      Snapshots
    </button>
  </div>
  <div v-if="scene.kind === 'profiles' && !scene.isError" class="toolbar"><OverlayControls /></div>
  <FieldChart
    v-if="scene.drawing"
    :drawing="scene.drawing"
    :label="`${LABELS[scene.kind]} of ${scene.isError ? 'the error in ' : ''}${scene.name}`"
    :turns="scene.kind === 'surface'"
  />
  <div v-else class="empty-state" role="status">{{ scene.obstacle }}</div>
  <TimeBar
    v-if="scene.hasTime && scene.drawing"
    :times="view.solution.t"
    :row="scene.row"
    @seek="time = $event"
  />
  <FigureNotes :remarks="scene.remarks" />
</template>
