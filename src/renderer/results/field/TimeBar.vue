<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { useRafFn } from '@vueuse/core'
import { nearest } from '../../charts/scale'
import IconButton from '../../ui/IconButton.vue'
import { timeLabel } from './slices'

const { times, row } = defineProps<{ times: Float64Array; row: number }>()
const emit = defineEmits<{ seek: [time: number] }>()

const PLAY_MILLISECONDS = 6000

/** From 0 to 1. It runs evenly, though the computed times may not. */
let played = 0
const span = (): number => times[times.length - 1] - times[0]

const {
  isActive: playing,
  pause,
  resume,
} = useRafFn(
  ({ delta }) => {
    played += delta / PLAY_MILLISECONDS
    emit('seek', times[nearest(times, times[0] + played * span())])
    if (played >= 1) pause()
  },
  { immediate: false },
)

function play(): void {
  played = row === times.length - 1 ? 0 : (times[row] - times[0]) / span()
  resume()
}

function slide({ target }: Event): void {
  pause()
  if (target instanceof HTMLInputElement) emit('seek', times[target.valueAsNumber])
}
</script>

<template>
  <div class="row time-bar">
    <IconButton
      :icon="playing ? Pause : Play"
      :label="playing ? 'Pause' : 'Play'"
      :disabled="times.length < 2"
      @click="playing ? pause() : play()"
    />
    <input
      class="slider spacer"
      :style="{ '--filled': `${(100 * row) / Math.max(1, times.length - 1)}%` }"
      type="range"
      aria-label="Time"
      :aria-valuetext="timeLabel(times[row])"
      min="0"
      :max="times.length - 1"
      :value="row"
      @input="slide"
    />
    <span class="figures time">{{ timeLabel(times[row]) }}</span>
  </div>
</template>

<style scoped>
.time-bar {
  flex: none;
  gap: 8px;
  padding: 0 12px 6px;
}

input {
  min-width: 0;
  height: 24px;
}

.time {
  min-width: 76px;
  font-size: 12px;
  white-space: nowrap;
}
</style>
