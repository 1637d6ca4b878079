<script setup lang="ts">
import { computed, ref } from 'vue'
import { withDashes } from '../../charts/dashes'
import type { Figure, Size } from '../../charts/figure'
import { figureCanvas } from '../../charts/image'
import { remembered } from '../../stores/remembered'
import SegmentedControl from '../../ui/SegmentedControl.vue'
import UiDialog from '../../ui/UiDialog.vue'
import { asOnScreen, DPI, layoutOf, PRESETS, SIDE, sizeProblem, type PrintSize } from './sizes'

const props = defineProps<{ figure: Figure; size: Size }>()
const emit = defineEmits<{
  save: [format: 'png' | 'svg', figure: Figure, size: Size, scale: number]
  close: []
}>()

const PREVIEW_PIXELS = 1200
const FIELDS = [
  { key: 'width', label: 'Width (mm)', limits: SIDE },
  { key: 'height', label: 'Height (mm)', limits: SIDE },
  { key: 'dpi', label: 'Resolution (dpi)', limits: DPI },
] as const

const sizeOf = ({ width, height, dpi }: PrintSize): PrintSize => ({ width, height, dpi })
const presets = [{ name: 'As on screen', ...asOnScreen(props.size) }, ...PRESETS].map((preset) => ({
  label: preset.name,
  value: sizeOf(preset),
}))
const lastSaved = remembered<PrintSize>('results.print', PRESETS[1])
const chosen = ref(sizeOf(lastSaved.value))
const preset = computed(
  () => presets.find(({ value }) => FIELDS.every(({ key }) => value[key] === chosen.value[key]))?.value,
)
const dashed = remembered('results.dashed', false)
const figure = computed(() => (dashed.value ? withDashes(props.figure) : props.figure))

const problem = computed(() => sizeProblem(chosen.value))
const layout = computed(() => layoutOf(chosen.value))
const preview = computed(() => {
  if (problem.value) return undefined
  const { size } = layout.value
  return figureCanvas(figure.value, size, PREVIEW_PIXELS / Math.max(size.width, size.height)).toDataURL()
})
const summary = computed(() => {
  const { size, scale } = layout.value
  return `${Math.floor(size.width * scale)} × ${Math.floor(size.height * scale)} pixels, text at 9 pt`
})

function save(format: 'png' | 'svg'): void {
  lastSaved.value = sizeOf(chosen.value)
  emit('save', format, figure.value, layout.value.size, layout.value.scale)
}
</script>

<template>
  <UiDialog :open="true" title="Export the figure" :width="580" @update:open="emit('close')">
    <form class="stack" novalidate @submit.prevent="save('png')">
      <SegmentedControl
        label="Preset sizes"
        :options="presets"
        :model-value="preset"
        @update:model-value="chosen = sizeOf($event ?? chosen)"
      />
      <div class="preview">
        <img v-if="preview" :src="preview" alt="Preview of the figure" />
        <p v-else class="danger" role="alert">{{ problem }}</p>
      </div>
      <div class="fields">
        <label v-for="{ key, label, limits } in FIELDS" :key class="field">
          <span>{{ label }}</span>
          <input v-model.number="chosen[key]" class="input" type="number" step="any" v-bind="limits" />
        </label>
      </div>
      <label class="row"><input v-model="dashed" type="checkbox" />Dash the curves, for print in grey</label>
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
