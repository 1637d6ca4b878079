<script setup lang="ts">
import { MoveHorizontal } from '@lucide/vue'
import { computed } from 'vue'
import { outline, setSpan } from '../../../solver/model/edit'
import { evaluate } from '../../../solver/model/evaluate'
import { formatNumber } from '../../charts/format'
import { tidy } from '../../model/slider-range'
import { useModelStore } from '../../stores/model'
import { notify } from '../../ui/notify'
import NumberField from './NumberField.vue'

/** The percentage of the span that is left out at its start, where that matters. */
const transient = defineModel<number>('transient')
const emit = defineEmits<{ lengthened: [] }>()

const GROWTH = 4

const document = useModelStore()
const longerEnd = computed(() => {
  const { model, parameterValues } = document
  if (!model) return NaN
  const parameters = model.parameters.map(({ name }) => parameterValues[name])
  const [start, end] = [model.time.start, model.time.end].map((time) => evaluate(time, { parameters }))
  return tidy(start + GROWTH * (end - start))
})

function skip(percent: number): void {
  if (percent >= 0 && percent < 100) transient.value = percent
  else notify(`The transient must be from 0 to below 100%, and ${percent} is not.`, { tone: 'danger' })
}

function lengthen(): void {
  const { span } = outline(document.text)
  if (!span) return
  document.text = setSpan(document.text, span.startText, String(longerEnd.value))
  emit('lengthened')
}
</script>

<template>
  <div class="row footnote compact">
    <label v-if="transient !== undefined" class="row" title="The start of the run, before it has settled">
      <span class="muted">Transient</span>
      <NumberField label="Transient" :value="transient" @commit="skip" />
      <span class="muted">% of t</span>
    </label>
    <span class="spacer" />
    <slot />
    <button
      class="button small figures"
      :title="`Make the model’s span ${GROWTH} times as long, and compute again`"
      :disabled="!document.sound || !Number.isFinite(longerEnd)"
      @click="lengthen"
    >
      <MoveHorizontal :size="13" aria-hidden="true" />Lengthen to t = {{ formatNumber(longerEnd, 4) }}
    </button>
  </div>
</template>

<style scoped>
.footnote {
  flex-wrap: wrap;
}
</style>
