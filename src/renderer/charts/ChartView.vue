<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { computed, onBeforeUnmount, useTemplateRef, watch } from 'vue'
import { useThemeStore } from '../stores/theme'
import { init, type EChartsType } from './echarts'
import { offerExport } from './exportable'
import { drawFigure, type Figure } from './figure'
import { screenTheme } from './theme'

const props = defineProps<{ figure: Figure; label: string }>()

const surface = useTemplateRef('surface')
const { width, height } = useElementSize(surface)
const { pixelRatio } = useDevicePixelRatio()
const themeStore = useThemeStore()
const theme = computed(() => screenTheme(themeStore.dark, pixelRatio.value))
const size = computed(() => ({ width: Math.floor(width.value), height: Math.floor(height.value) }))

let chart: EChartsType | undefined
let frame = 0
let isBehind = false

function paint(): void {
  if (!surface.value || size.value.width < 1 || size.value.height < 1) return
  if (chart?.getDevicePixelRatio() !== pixelRatio.value) chart?.dispose()
  if (!chart || chart.isDisposed()) {
    chart = init(surface.value, null, { ...size.value, devicePixelRatio: pixelRatio.value })
    // Nothing is animated, so ECharts need not ask for ten more frames after each drawing.
    chart.getZr().setSleepAfterStill(1)
  } else if (chart.getWidth() !== size.value.width || chart.getHeight() !== size.value.height) {
    chart.resize(size.value)
  }
  chart.setOption(drawFigure(props.figure, theme.value, size.value), { notMerge: true })
}

/** The first change since a frame is drawn at once, which shortens the next frame. Any others are drawn together in it. */
function schedule(): void {
  isBehind = frame !== 0
  if (isBehind) return
  frame = requestAnimationFrame(() => {
    frame = 0
    if (isBehind) paint()
  })
  paint()
}

watch([() => props.figure, theme, size, pixelRatio], schedule, { flush: 'post' })
void document.fonts.ready.then(schedule)
onBeforeUnmount(() => {
  cancelAnimationFrame(frame)
  chart?.dispose()
})

offerExport('chart', () => ({ figure: props.figure, size: size.value }))
defineExpose({ theme, size })
</script>

<template>
  <div class="chart-view">
    <div ref="surface" class="chart-surface" role="img" :aria-label="label" />
    <slot />
  </div>
</template>

<style scoped>
.chart-view {
  position: relative;
  flex: 1;
  min-height: 180px;
  overflow: hidden;
  outline-offset: -2px;
  touch-action: none;
  user-select: none;
}

.chart-surface {
  position: absolute;
  inset: 0;
}

.chart-surface :deep(div) {
  cursor: inherit !important;
}
</style>
