<script setup lang="ts">
import { RotateCcw } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { HOME_CAMERA } from '../../charts/camera'
import ChartView from '../../charts/ChartView.vue'
import { offerExport } from '../../charts/exportable'
import type { Rectangle } from '../../charts/figure'
import { symbolOf } from '../../charts/format'
import { onZoom, useOrbit } from '../../charts/gestures'
import { layOutPlane } from '../../charts/plane'
import type { Range } from '../../charts/scale'
import ZoomButtons from '../../charts/ZoomButtons.vue'
import { useModelStore } from '../../stores/model'
import { steadyList } from '../../stores/steady'
import IconButton from '../../ui/IconButton.vue'
import SegmentedControl from '../../ui/SegmentedControl.vue'
import { useFindings } from '../checks/store'
import { runsCsv } from '../export/csv'
import FigureNotes from '../overlay/FigureNotes.vue'
import OverlayControls from '../overlay/OverlayControls.vue'
import { useOverlayStore } from '../overlay/store'
import { isThinned, seriesOf } from '../runs'
import { fieldOn } from './field'
import { columnOf, phaseAxes, portraitOf } from './figure'
import { useArrows, useCamera, useChosenAxes, useMarksEquilibria, useWindow } from './state'
import { movedWindow } from './zoom'

defineProps<{ view: SolutionView }>()

const AXIS_LABELS = ['First axis', 'Second axis', 'Third axis']
const DIMENSIONS = [2, 3].map((value) => ({ value, label: `${value}D` }))

const document = useModelStore()
const overlay = useOverlayStore()
const chosen = useChosenAxes()

const asksForField = computed(() => document.model?.show?.view === 'slope-field')

const series = computed(() => seriesOf(overlay.runs))
const names = steadyList(() => [...series.value.map(({ name }) => name), 't'])
const axes = steadyList(() => {
  const unknowns = series.value.filter(({ kind }) => kind === 'unknown')
  const isAgainstTime = unknowns.length === 1 && (series.value.length === 1 || asksForField.value)
  const usual = isAgainstTime ? ['t', unknowns[0].name] : undefined
  return phaseAxes(names.value, unknowns.length, chosen.value, document.model?.plot, usual)
})
const spatial = computed(() => axes.value.length === 3)
watch(
  () => document.model?.plot?.join(),
  () => (chosen.value = undefined),
)

function setDimensions(count: number): void {
  const spare = names.value.find((name) => !axes.value.includes(name)) ?? 't'
  chosen.value = [...axes.value, spare].slice(0, count)
}

function setAxis(index: number, { target }: Event): void {
  if (target instanceof HTMLSelectElement) chosen.value = axes.value.with(index, target.value)
}

const arrows = useArrows()
const field = computed(() => document.model && fieldOn(document.model, document.runSettings, axes.value))
const shownField = computed(() =>
  (arrows.value ?? (asksForField.value || field.value?.kind === 'Slope field')) ? field.value : undefined,
)

const marksEquilibria = useMarksEquilibria()
const canMark = computed(() =>
  axes.value.every((axis) => axis === 't' || document.model?.unknowns.some(({ name }) => name === axis)),
)
const isMarking = computed(() => canMark.value && marksEquilibria.value)
const checks = useFindings(isMarking)
const equilibria = steadyList(() => (isMarking.value && checks.findings?.equilibria) || [])

const chart = useTemplateRef('chart')
const camera = useOrbit(() => (spatial.value ? chart.value?.$el : undefined), useCamera())
const zoom = useWindow()
const window = computed(() => (zoom.value?.axes === axes.value.join() ? zoom.value.ranges : undefined))
const portrait = computed(() =>
  portraitOf(overlay.runs, axes.value, {
    field: shownField.value?.at,
    equilibria: equilibria.value,
    window: window.value,
  }),
)
const figure = computed(() => portrait.value.figure(camera.value))

function move(...places: Range[]): void {
  const { fitted, scales } = portrait.value
  zoom.value = { axes: axes.value.join(), ranges: movedWindow(fitted, scales, places) }
}
const reset = (): void => (zoom.value = undefined)

function frames(): Rectangle[] {
  if (!chart.value) return []
  const { theme, size } = chart.value
  return layOutPlane(portrait.value.plane(theme), theme, size).frames
}
onZoom(() => (spatial.value ? undefined : chart.value?.$el), { frames, move, reset })

const equilibriumRemarks = computed(() => {
  const { outside } = portrait.value
  const isMarked = equilibria.value.length > outside
  return [
    outside > 0 &&
      `${outside === 1 ? 'One equilibrium lies' : `${outside} equilibria lie`} out of view; ${spatial.value ? '' : 'zoom out, or '}see Checks.`,
    isMarked &&
      overlay.runs.length > 1 &&
      'The equilibria and their stability are those of the model as typed.',
    isMarked &&
      equilibria.value.some(({ family }) => family) &&
      'A family of equilibria is drawn as its tangent at the marked point, where its stability is judged.',
  ].filter((remark) => typeof remark === 'string')
})

const remarks = computed(() => [
  ...(overlay.runs.some(({ solution }) => solution.failure?.cause === 'blow-up')
    ? ['The last 1% of the time before a blow-up is left out.']
    : []),
  ...equilibriumRemarks.value,
  ...(shownField.value?.remarks ?? []),
  ...overlay.runs.flatMap((run) => {
    const missing = axes.value.find((name) => !columnOf(run.solution, name))
    if (missing) return [`${run.label} is left out, as it has no ${missing}.`]
    if (!isThinned(run)) return []
    const share = [run.solution.t.length, run.rows].map((count) => count.toLocaleString('en')).join(' of ')
    return [`${run.label || 'The portrait'} is drawn from ${share} points.`]
  }),
])

offerExport('csv', () => runsCsv(overlay.runs))
</script>

<template>
  <div class="toolbar">
    <OverlayControls />
    <span class="spacer" />
    <IconButton v-if="spatial" :icon="RotateCcw" label="Reset the view" small @click="camera = HOME_CAMERA" />
    <div v-else class="cluster">
      <ZoomButtons :zoomed="window !== undefined" @move="move" @reset="reset" />
    </div>
    <SegmentedControl
      class="compact"
      label="Dimensions"
      :options="DIMENSIONS"
      :model-value="axes.length"
      @update:model-value="setDimensions"
    />
  </div>
  <div class="toolbar compact">
    <span class="muted">Axes</span>
    <select
      v-for="(axis, index) in axes"
      :key="index"
      class="select narrow"
      :aria-label="AXIS_LABELS[index]"
      :value="axis"
      @change="setAxis(index, $event)"
    >
      <option v-for="name in names" :key="name" :value="name">{{ symbolOf(name) }}</option>
    </select>
    <button
      v-if="field"
      class="button small"
      title="Draw the right-hand side as arrows"
      :aria-pressed="shownField !== undefined"
      @click="arrows = !shownField"
    >
      {{ field.kind }}
    </button>
    <button
      v-if="canMark"
      class="button small"
      title="Mark the equilibria: filled if stable, hollow if unstable"
      :aria-pressed="marksEquilibria"
      @click="marksEquilibria = !marksEquilibria"
    >
      Equilibria
    </button>
    <span v-if="spatial" class="muted spacer hint">Drag to turn</span>
  </div>
  <ChartView
    ref="chart"
    :figure
    :label="`Phase portrait of ${axes.join(', ')}`"
    class="portrait"
    role="application"
    :aria-label="`Phase portrait. ${spatial ? 'The arrow keys turn it' : 'Plus and minus zoom, the arrow keys pan'}, Home resets.`"
    tabindex="0"
  />
  <FigureNotes :remarks />
</template>

<style scoped>
.hint {
  text-align: right;
}

.portrait {
  cursor: grab;
}

.portrait:active {
  cursor: grabbing;
}
</style>
