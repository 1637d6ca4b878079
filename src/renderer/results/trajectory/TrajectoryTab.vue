<script setup lang="ts">
import { LayoutGrid } from '@lucide/vue'
import { computed } from 'vue'
import type { SolutionView } from '../../../shared/api'
import { offerExport } from '../../charts/exportable'
import type { Range } from '../../charts/scale'
import { screenTheme } from '../../charts/theme'
import ZoomButtons from '../../charts/ZoomButtons.vue'
import { useModelStore } from '../../stores/model'
import { steadyList } from '../../stores/steady'
import { useThemeStore } from '../../stores/theme'
import IconButton from '../../ui/IconButton.vue'
import { runsCsv } from '../export/csv'
import FigureNotes from '../overlay/FigureNotes.vue'
import OverlayControls from '../overlay/OverlayControls.vue'
import { useOverlayStore } from '../overlay/store'
import { seriesOf } from '../runs'
import { useDetail } from './detail'
import { colourByRun, MOST_PANELS, seriesColours, type Trajectory } from './figure'
import { logRemarks } from './logarithmic'
import SeriesToggles from './SeriesToggles.vue'
import { useTrajectoryChoices, type TrajectoryChoices } from './state'
import TrajectoryChart from './TrajectoryChart.vue'
import { visibleTime, wholeTime, windowAt } from './zoom'

defineProps<{ view: SolutionView }>()

const document = useModelStore()
const overlay = useOverlayStore()
const theme = useThemeStore()
const choices = useTrajectoryChoices()
const choose = (change: Partial<TrajectoryChoices>): void =>
  void (choices.value = { ...choices.value, ...change })

const series = computed(() => seriesOf(overlay.runs))
const names = steadyList(() => series.value.map(({ name }) => name))
const observed = steadyList(() =>
  (document.model?.observations ?? []).flatMap(({ label, data }) => {
    const read = document.readings.get(data)?.series
    return read ? [{ ...read, name: label }] : []
  }),
)
const isObserved = (name: string): boolean => observed.value.some((one) => one.name === name)
const shown = steadyList(() =>
  series.value
    .filter(({ name, kind }) => choices.value.switched.get(name) ?? (kind === 'unknown' || isObserved(name)))
    .map(({ name }) => name),
)
const colours = computed(() =>
  colourByRun(overlay.runs) ? undefined : seriesColours(screenTheme(theme.dark), overlay.runs, shown.value),
)

const whole = computed(() => wholeTime(overlay.runs, choices.value.logTime))
const time = computed(() => visibleTime(whole.value, choices.value.window))
const zoomed = computed(() => time.value !== whole.value)

const runs = useDetail(
  () => overlay.runs,
  () => (zoomed.value ? time.value.range : undefined),
)

const apart = computed(() => choices.value.apart ?? document.model?.show?.view === 'panels')

const trajectory = computed<Trajectory>(() => ({
  runs: runs.value,
  shown: shown.value,
  time: time.value,
  logValues: choices.value.logValues,
  apart: apart.value,
  observed: observed.value,
}))
const remarks = computed(() =>
  shown.value.length > 0 ? logRemarks(trajectory.value) : ['Every series is switched off.'],
)

const move = ([from, to]: Range): void => choose({ window: windowAt(whole.value, time.value, from, to) })
const reset = (): void => choose({ window: undefined })

function switchSeries(changed: string[], on: boolean): void {
  choose({ switched: new Map([...choices.value.switched, ...changed.map((name) => [name, on] as const)]) })
}

offerExport('csv', () => runsCsv(overlay.runs))
</script>

<template>
  <div class="toolbar">
    <OverlayControls />
    <span class="spacer" />
    <div class="cluster">
      <IconButton
        v-if="colours && shown.length > 1 && shown.length <= MOST_PANELS"
        :icon="LayoutGrid"
        label="A panel for each series"
        small
        :aria-pressed="apart"
        @click="choose({ apart: !apart })"
      />
      <button
        class="button small quiet"
        title="Logarithmic time axis"
        :aria-pressed="choices.logTime"
        @click="choose({ logTime: !choices.logTime })"
      >
        log t
      </button>
      <button
        class="button small quiet"
        title="Logarithmic value axis"
        :aria-pressed="choices.logValues"
        @click="choose({ logValues: !choices.logValues })"
      >
        log y
      </button>
      <ZoomButtons :zoomed @move="move" @reset="reset" />
    </div>
  </div>
  <SeriesToggles
    v-if="names.length > 1 || shown.length === 0"
    :names
    :shown
    :colours
    @change="switchSeries"
  />
  <TrajectoryChart :trajectory @move="move" @reset="reset" />
  <FigureNotes :remarks />
</template>
