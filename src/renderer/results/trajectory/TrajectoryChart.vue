<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import ChartView from '../../charts/ChartView.vue'
import type { Figure } from '../../charts/figure'
import { formatNumber } from '../../charts/format'
import { frameAt, onZoom } from '../../charts/gestures'
import { layOutPlane, planeOption } from '../../charts/plane'
import type { Range } from '../../charts/scale'
import { trajectoryPlane, type Trajectory } from './figure'
import { readingsAt } from './readout'

const props = defineProps<{ trajectory: Trajectory }>()
/** `move` gives the places, on the time axis as it stands, that are to become its ends. */
const emit = defineEmits<{ move: [places: Range]; reset: [] }>()

const MOST_READINGS = 12

const chart = useTemplateRef('chart')
const element = (): HTMLElement | undefined => chart.value?.$el
const figure = computed<Figure>(() => {
  const { trajectory } = props
  return (theme, size) => planeOption(trajectoryPlane(trajectory, theme), theme, size)
})
const frames = computed(() => {
  if (!chart.value) return []
  const { theme, size } = chart.value
  return layOutPlane(trajectoryPlane(props.trajectory, theme), theme, size).frames
})

const pointer = ref<{ x: number; y: number }>()
const hovered = computed(() => {
  if (!pointer.value) return undefined
  const { x, y } = pointer.value
  const frame = frameAt(frames.value, x, y)
  return frame && { frame, place: (x - frame.left) / frame.width }
})

const readout = computed(() => {
  if (!hovered.value || !chart.value) return undefined
  const { frame, place } = hovered.value
  const { time, readings } = readingsAt(
    props.trajectory,
    props.trajectory.time.valueAt(place),
    chart.value.theme,
  )
  const x = frame.left + props.trajectory.time.place(time) * frame.width
  if (readings.length === 0 || !(x >= frame.left - 1 && x <= frame.left + frame.width + 1)) return undefined
  const { width } = chart.value.size
  return {
    time,
    readings,
    line: { left: `${x}px`, top: `${frame.top}px`, height: `${frame.height}px` },
    box: {
      top: `${frames.value[0].top + 8}px`,
      ...(x > width / 2 ? { right: `${width - x + 10}px` } : { left: `${x + 10}px` }),
    },
  }
})

function track(event: MouseEvent): void {
  const bounds = element()?.getBoundingClientRect()
  pointer.value = bounds && { x: event.clientX - bounds.left, y: event.clientY - bounds.top }
}

onZoom(element, {
  frames: () => frames.value,
  move: (across) => emit('move', across),
  reset: () => emit('reset'),
})
</script>

<template>
  <ChartView
    ref="chart"
    class="trajectory"
    :figure
    label="The solution against time"
    role="application"
    aria-label="Trajectory. Plus and minus zoom, the arrow keys pan, Home resets."
    tabindex="0"
    @pointermove="track"
    @pointerleave="pointer = undefined"
  >
    <template v-if="readout">
      <div class="crosshair" :style="readout.line" />
      <div class="readout figures" :style="readout.box">
        <p class="muted">t = {{ formatNumber(readout.time, 7) }}</p>
        <p
          v-for="({ label, colour, value }, k) in readout.readings.slice(0, MOST_READINGS)"
          :key="k"
          class="row"
        >
          <span class="dot" :style="{ background: colour }" />
          <span class="spacer truncate">{{ label }}</span>
          <span class="value">{{ value }}</span>
        </p>
        <p v-if="readout.readings.length > MOST_READINGS" class="muted">
          and {{ readout.readings.length - MOST_READINGS }} more
        </p>
      </div>
    </template>
  </ChartView>
</template>

<style scoped>
.trajectory {
  cursor: crosshair;
}

.crosshair,
.readout {
  position: absolute;
  pointer-events: none;
}

.crosshair {
  border-left: 1px solid var(--border-strong);
}

.readout {
  max-width: 46%;
  padding: 6px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12px;
  white-space: nowrap;
}

.dot {
  flex: none;
  width: 7px;
  height: 7px;
  border-radius: 50%;
}

.value {
  margin-left: 8px;
  font-weight: 500;
}
</style>
