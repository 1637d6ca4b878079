<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import ChartView from '../../charts/ChartView.vue'
import { useOrbit } from '../../charts/gestures'
import type { Point } from '../../charts/marks'
import { SURFACE_CAMERA } from '../../charts/surface'
import type { Drawing } from './drawing'
import { useFieldCamera } from './state'

const { drawing, turns } = defineProps<{ drawing: Drawing; label: string; turns: boolean }>()

const MOST_ROWS = 14

const chart = useTemplateRef('chart')
useOrbit(() => (turns ? chart.value?.$el : undefined), useFieldCamera(), SURFACE_CAMERA)

const pointer = shallowRef<Point>()
function follow({ currentTarget, clientX, clientY, buttons }: PointerEvent): void {
  if (!(currentTarget instanceof Element)) return
  const { left, top } = currentTarget.getBoundingClientRect()
  pointer.value = buttons && turns ? undefined : [clientX - left, clientY - top]
}

const readout = computed(() => {
  if (!pointer.value || !chart.value) return undefined
  const [[x, y], { theme, size }] = [pointer.value, chart.value]
  const read = drawing.read(pointer.value, theme, size)
  const style = {
    ...(x > size.width / 2 ? { right: `${size.width - x + 14}px` } : { left: `${x + 14}px` }),
    ...(y > size.height / 2 ? { bottom: `${size.height - y + 14}px` } : { top: `${y + 14}px` }),
  }
  return (
    read && {
      style,
      rows: read.rows.slice(0, MOST_ROWS),
      dots: read.pixels.filter((at) => at.every(Number.isFinite)),
    }
  )
})
</script>

<template>
  <ChartView
    ref="chart"
    :figure="drawing.figure"
    :label
    :class="{ turns }"
    :role="turns ? 'application' : undefined"
    :aria-label="turns ? 'Surface. The arrow keys turn it, Home resets.' : undefined"
    :tabindex="turns ? 0 : undefined"
    @pointermove="follow"
    @pointerleave="pointer = undefined"
  >
    <template v-if="readout">
      <span
        v-for="([x, y], k) in readout.dots"
        :key="k"
        class="dot"
        :style="{ left: `${x}px`, top: `${y}px` }"
      />
      <dl class="readout figures" :style="readout.style">
        <template v-for="(row, k) in readout.rows" :key="k">
          <dt class="muted">{{ row.label }}</dt>
          <dd>{{ row.value }}</dd>
        </template>
      </dl>
    </template>
  </ChartView>
</template>

<style scoped>
.turns {
  cursor: grab;
}

.turns:active {
  cursor: grabbing;
}

.dot,
.readout {
  position: absolute;
  pointer-events: none;
}

.dot {
  width: 8px;
  height: 8px;
  border: 1.5px solid white;
  border-radius: 50%;
  box-shadow: 0 0 0 1px black;
  translate: -50% -50%;
}

.readout {
  display: grid;
  grid-template-columns: auto auto;
  gap: 1px 12px;
  margin: 0;
  padding: 6px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  font-size: 12px;
  white-space: nowrap;
}

dd {
  margin: 0;
  text-align: right;
}
</style>
