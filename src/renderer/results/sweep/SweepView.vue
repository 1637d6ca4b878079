<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import { pixelIn } from '../../charts/areas'
import ChartView from '../../charts/ChartView.vue'
import { onKeys } from '../../charts/gestures'
import { nearest } from '../../charts/scale'
import { useModelStore } from '../../stores/model'
import { offerTable } from '../common/offer-table'
import type { AxisForm } from './choices'
import { sweepChart } from './figure'
import { drawingTable, placeOf, readingOf, titleOf, type Drawing } from './readings'
import { narrowed, useDrag, type Drag } from './zoom'

const { drawing } = defineProps<{ drawing: Drawing }>()
const emit = defineEmits<{ open: [SweepPoint]; zoomIn: [AxisForm[]]; zoomOut: [] }>()

/** The share of each range that the key + keeps. */
const KEY_ZOOM = 1 / 3

const document = useModelStore()
const view = useTemplateRef('view')
const element = (): HTMLElement | undefined => view.value?.$el

const chart = computed(() => sweepChart(drawing))
const frame = computed(() => view.value && chart.value.frameOf(view.value.theme, view.value.size))
const grids = computed(() => drawing.sweep.vary.map(({ values }) => Float64Array.from(values)))
const byIndex = computed(() => new Map(drawing.points.map((point) => [point.index, point])))
const sliders = computed(() =>
  drawing.sweep.vary.map(({ name }) => document.parameterValues[name] ?? document.settings.order ?? NaN),
)

/** The position along each axis that the pointer or the keys have chosen. */
const cursor = ref<number[]>()
const point = computed(() => {
  const index = cursor.value?.reduce((sum, position, axis) => sum * grids.value[axis]?.length + position, 0)
  return index === undefined ? undefined : byIndex.value.get(index)
})

/** A line through the frame over one parameter, and a ring on a map. */
function marker(at: number[]): { left: string; top: string; height?: string } | undefined {
  const [across, up = 1] = chart.value.axes.map(({ scale }, axis) => scale.place(at[axis]))
  if (!frame.value || ![across, up].every((place) => place >= 0 && place <= 1)) return undefined
  const [left, top] = pixelIn(frame.value, across, up)
  return { left: `${left}px`, top: `${top}px`, height: at.length > 1 ? undefined : `${frame.value.height}px` }
}

const shape = computed(() => (grids.value.length > 1 ? 'ring' : 'rule'))
const current = computed(() => marker(sliders.value))
const aimed = computed(() => cursor.value && marker(cursor.value.map((k, axis) => grids.value[axis]?.[k])))
const corner = computed(() => {
  if (!frame.value || !cursor.value) return undefined
  const { left, top, width } = frame.value
  const isLeft = cursor.value[0] >= grids.value[0].length / 2
  return {
    top: `${top + 8}px`,
    left: `${isLeft ? left + 8 : left + width - 8}px`,
    translate: isLeft ? 0 : '-100%',
  }
})

/** Where the pointer is, across and up the frame, from 0 to 1. */
function placesOf({ clientX, clientY }: MouseEvent): number[] {
  const bounds = element()?.getBoundingClientRect()
  if (!bounds || !frame.value) return [NaN, NaN]
  const { left, top, width, height } = frame.value
  return [(clientX - bounds.left - left) / width, 1 - (clientY - bounds.top - top) / height]
}

function track(event: MouseEvent): void {
  const places = placesOf(event)
  cursor.value = places.every((place) => place >= 0 && place < 1)
    ? grids.value.map(({ length }, axis) => Math.floor(places[axis] * length))
    : undefined
}

function step(...steps: number[]): void {
  cursor.value = grids.value.map((grid, axis) => {
    const from = cursor.value?.[axis] ?? nearest(grid, sliders.value[axis] || 0)
    return Math.min(grid.length - 1, Math.max(0, from + (steps[axis] ?? 0)))
  })
}

const open = (): void => point.value && emit('open', point.value)

/** Narrows each axis to lie between two places on it. */
function zoom(stretches: number[][]): void {
  const axes = chart.value.axes.map(({ scale }, axis) => {
    const [from, to] = stretches[axis].map(scale.valueAt)
    return narrowed(drawing.axes[axis], [from, to])
  })
  cursor.value = undefined
  emit('zoomIn', axes)
}

function zoomAtCursor(): void {
  step()
  const middles = grids.value.map(({ length }, axis) => ((cursor.value?.[axis] ?? 0) + 0.5) / length)
  zoom(middles.map((middle) => [middle - KEY_ZOOM / 2, middle + KEY_ZOOM / 2]))
}

const stretchesOf = (drag: Drag): number[][] =>
  [0, 1].map((axis) => drag.map((end) => Math.min(1, Math.max(0, placesOf(end)[axis]))).sort((a, b) => a - b))

const drag = useDrag(
  element,
  (done) => zoom(stretchesOf(done)),
  (click) => {
    track(click)
    open()
  },
)
const band = computed(() => {
  if (!drag.value || !frame.value) return undefined
  const [across, up] = stretchesOf(drag.value)
  const [low, high] = grids.value.length > 1 ? up : [0, 1]
  const [[left, top], [right, bottom]] = [
    pixelIn(frame.value, across[0], high),
    pixelIn(frame.value, across[1], low),
  ]
  return { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` }
})

onKeys(element, {
  ArrowLeft: () => step(-1),
  ArrowRight: () => step(1),
  ArrowDown: () => step(0, -1),
  ArrowUp: () => step(0, 1),
  PageDown: () => step(-10),
  PageUp: () => step(10),
  Home: () => step(-Infinity),
  End: () => step(Infinity),
  Enter: open,
  '+': zoomAtCursor,
  '=': zoomAtCursor,
  '-': () => emit('zoomOut'),
})
offerTable(() => drawingTable(drawing))
</script>

<template>
  <ChartView
    ref="view"
    :class="{ aiming: point }"
    :figure="chart.figure"
    :label="titleOf(drawing)"
    role="application"
    aria-label="Sweep. The arrow keys choose a point, Enter opens its run, and + and − zoom."
    tabindex="0"
    @pointermove="track"
    @pointerleave="cursor = undefined"
    @blur="cursor = undefined"
  >
    <div v-if="current" class="current" :class="shape" :style="current" />
    <div v-if="band" class="band" :style="band" />
    <div v-else-if="aimed" :class="shape" :style="aimed" />
    <div aria-live="polite">
      <div v-if="point && !band" class="reading figures" :style="corner">
        <h3>{{ placeOf(drawing.sweep, point) }}</h3>
        <p>{{ readingOf(drawing, point) }}</p>
        <p v-if="point.failure" class="danger">Failed: {{ point.failure.message }}</p>
        <p v-else-if="point.warnings.length" class="warning">{{ point.warnings[0] }}</p>
        <p class="muted" aria-hidden="true">Click to open, drag to zoom</p>
      </div>
    </div>
  </ChartView>
</template>

<style scoped>
.aiming {
  cursor: pointer;
}

.band,
.rule,
.ring,
.reading {
  position: absolute;
  pointer-events: none;
}

.band {
  border: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 18%, transparent);
}

.rule {
  border-left: 1px solid var(--text-muted);
}

.rule.current {
  border-left: 1px dashed var(--accent);
}

.ring {
  width: 11px;
  height: 11px;
  border: 2px solid #fff;
  border-radius: 50%;
  box-shadow: 0 0 0 1px #000;
  translate: -50% -50%;
}

.ring.current {
  background: var(--accent);
}

.reading {
  width: max-content;
  max-width: 38%;
  padding: 6px 9px;
  border-radius: var(--radius);
  outline: 1px solid var(--border);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
