<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { sliderRange, sliderStops, tidy, type SliderFacts } from './slider-range'

const { value, facts } = defineProps<{ value: number; facts: SliderFacts }>()
const emit = defineEmits<{ slide: [number] }>()

/** The value that the range is fitted to. It follows typing but not sliding, or the range would run away. */
const anchor = ref(value)
let slidTo: number | undefined
watch(
  () => value,
  () => {
    if (value !== slidTo) anchor.value = value
  },
)

const range = computed(() => sliderRange(anchor.value, facts))
const stops = computed(() => sliderStops(range.value))
const filled = computed(() => `${(100 * (value - stops.value.min)) / (stops.value.max - stops.value.min)}%`)

function slide({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return
  slidTo = Math.min(Math.max(tidy(target.valueAsNumber), range.value.least), range.value.most)
  emit('slide', slidTo)
}
</script>

<template>
  <input
    type="range"
    class="slider"
    v-bind="stops"
    :value
    :style="{ '--filled': filled }"
    :title="`${tidy(range.least)} to ${tidy(range.most)}`"
    @input="slide"
  />
</template>

<style scoped>
input {
  width: 100%;
  height: 24px;
  margin: 0;
}
</style>
