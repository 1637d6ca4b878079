<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import { pixelIn } from '../../charts/areas'
import ChartView from '../../charts/ChartView.vue'
import { offerExport } from '../../charts/exportable'
import { onKeys } from '../../charts/gestures'
import { nearest } from '../../charts/scale'
import { useModelStore } from '../../stores/model'
import { sweepChart } from './figure'
import { drawingCsv, placeOf, readingOf, titleOf, type Drawing } from './readings'

const { drawing } = defineProps<{ drawing: Drawing }>()
const emit = defineEmits<{ open: [SweepPoint] }>()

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

function track({ clientX, clientY }: MouseEvent): void {
  const bounds = element()?.getBoundingClientRect()
  if (!bounds || !frame.value) return
  const { left, top, width, height } = frame.value
  const places = [(clientX - bounds.left - left) / width, 1 - (clientY - bounds.top - top) / height]
  cursor.value = places.every((place) => place >= 0 && place <= 1)
    ? chart.value.axes.map(({ scale }, axis) => nearest(grids.value[axis], scale.valueAt(places[axis])))
    : undefined
}

function step(...steps: number[]): void {
  cursor.value = grids.value.map((grid, axis) => {
    const from = cursor.value?.[axis] ?? nearest(grid, sliders.value[axis] || 0)
    return Math.min(grid.length - 1, Math.max(0, from + (steps[axis] ?? 0)))
  })
}

const open = (): void => point.value && emit('open', point.value)

function click(event: MouseEvent): void {
  track(event)
  open()
}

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
})
offerExport('csv', async () => new TextEncoder().encode(drawingCsv(drawing)))
</script>

<template>
  <ChartView
    ref="view"
    :class="{ aiming: point }"
    :figure="chart.figure"
    :label="titleOf(drawing)"
    role="application"
    aria-label="Sweep. The arrow keys choose a point, and Enter opens its run."
    tabindex="0"
    @pointermove="track"
    @pointerleave="cursor = undefined"
    @blur="cursor = undefined"
    @click="click"
  >
    <div v-if="current" class="current" :class="shape" :style="current" />
    <div v-if="aimed" :class="shape" :style="aimed" />
    <div aria-live="polite">
      <div v-if="point" class="reading figures" :style="corner">
        <h3>{{ placeOf(drawing.sweep, point) }}</h3>
        <p>{{ readingOf(drawing, point) }}</p>
        <p v-if="point.failure" class="danger">Failed: {{ point.failure.message }}</p>
        <p v-else-if="point.warnings.length" class="warning">{{ point.warnings[0] }}</p>
      </div>
    </div>
  </ChartView>
</template>

<style scoped>
.aiming {
  cursor: pointer;
}

.rule,
.ring,
.reading {
  position: absolute;
  pointer-events: none;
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
