<script setup lang="ts">
import { MoveHorizontal } from '@lucide/vue'
import { computed } from 'vue'
import { outline, setSpan } from '../../../solver/model/edit'
import { evaluate } from '../../../solver/model/evaluate'
import { formatNumber } from '../../charts/format'
import { tidy } from '../../model/slider-range'
import { useModelStore } from '../../stores/model'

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

function lengthen(): void {
  const { span } = outline(document.text)
  if (!span) return
  document.text = setSpan(document.text, span.startText, String(longerEnd.value))
  emit('lengthened')
}
</script>

<template>
  <button
    class="button small figures"
    :title="`Make the model’s span ${GROWTH} times as long, and compute again`"
    :disabled="!document.sound || !Number.isFinite(longerEnd)"
    @click="lengthen"
  >
    <MoveHorizontal :size="13" aria-hidden="true" />Lengthen to t = {{ formatNumber(longerEnd, 4) }}
  </button>
</template>
