<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Figure, Size } from '../../charts/figure'
import { CSS_PIXELS_PER_INCH, figureCanvas } from '../../charts/image'
import { remembered } from '../../stores/remembered'
import UiDialog from '../../ui/UiDialog.vue'
import { PRESETS, SCALE, SIDE, sizeProblem, type PictureSize } from './sizes'

const { figure, size } = defineProps<{ figure: Figure; size: Size }>()
const emit = defineEmits<{ save: [format: 'png' | 'svg', size: PictureSize]; close: [] }>()

const PREVIEW_PIXELS = 1200

const clamped = (side: number): number => Math.min(SIDE.max, Math.max(SIDE.min, side))
const presets = [
  { name: 'As on screen', width: clamped(size.width), height: clamped(size.height), scale: 2 },
  ...PRESETS,
]
const lastSaved = remembered<PictureSize>('results.picture', PRESETS[1])
const sizeOf = ({ width, height, scale }: PictureSize): PictureSize => ({ width, height, scale })
const chosen = ref(sizeOf(lastSaved.value))
const isChosen = (preset: PictureSize): boolean =>
  JSON.stringify(sizeOf(preset)) === JSON.stringify(chosen.value)

const problem = computed(() => sizeProblem(chosen.value))
const preview = computed(() => {
  const { width, height } = chosen.value
  if (problem.value) return undefined
  return figureCanvas(figure, { width, height }, PREVIEW_PIXELS / Math.max(width, height)).toDataURL()
})
const summary = computed(() => {
  const { width, height, scale } = chosen.value
  const sides = (factor: number, round: (length: number) => number): string =>
    `${round(width * factor)} × ${round(height * factor)}`
  const print = `${sides(25.4 / CSS_PIXELS_PER_INCH, Math.round)} mm at ${Math.round(scale * CSS_PIXELS_PER_INCH)} dpi`
  return `${sides(scale, Math.floor)} pixels, ${print}`
})

function save(format: 'png' | 'svg'): void {
  lastSaved.value = sizeOf(chosen.value)
  emit('save', format, sizeOf(chosen.value))
}
</script>

<template>
  <UiDialog :open="true" title="Export the figure" :width="580" @update:open="emit('close')">
    <form class="stack" novalidate @submit.prevent="save('png')">
      <div class="segmented" role="group" aria-label="Preset sizes">
        <button
          v-for="preset in presets"
          :key="preset.name"
          type="button"
          :aria-pressed="isChosen(preset)"
          @click="chosen = sizeOf(preset)"
        >
          {{ preset.name }}
        </button>
      </div>
      <div class="preview">
        <img v-if="preview" :src="preview" alt="Preview of the figure" />
        <p v-else class="danger" role="alert">{{ problem }}</p>
      </div>
      <div class="fields">
        <label class="field">
          <span>Width</span><input v-model.number="chosen.width" class="input" type="number" v-bind="SIDE" />
        </label>
        <label class="field">
          <span>Height</span
          ><input v-model.number="chosen.height" class="input" type="number" v-bind="SIDE" />
        </label>
        <label class="field">
          <span>Scale</span>
          <input v-model.number="chosen.scale" class="input" type="number" step="any" v-bind="SCALE" />
        </label>
      </div>
      <div class="row">
        <p class="muted figures spacer">{{ problem ? '' : summary }}</p>
        <button type="button" class="button" :disabled="!!problem" @click="save('svg')">Save SVG</button>
        <button class="button primary" :disabled="!!problem">Save PNG</button>
      </div>
    </form>
  </UiDialog>
</template>

<style scoped>
.preview {
  display: flex;
  align-items: center;
  justify-content: center;
  height: 330px;
  padding: 12px;
  border-radius: var(--radius);
  background: var(--bg);
}

img {
  max-width: 100%;
  max-height: 100%;
  box-shadow: 0 0 0 1px var(--border);
}

.fields {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 10px;
}
</style>
