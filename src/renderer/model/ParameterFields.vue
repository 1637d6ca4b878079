<script setup lang="ts">
import { computed } from 'vue'
import { nameToLatex } from '../../solver/model/latex'
import { useModelStore } from '../stores/model'
import MathText from '../ui/MathText.vue'
import ParameterSlider from './ParameterSlider.vue'
import { sliderFacts } from './slider-range'
import TextField from './TextField.vue'

const { parameters } = defineProps<{ parameters: { name: string; valueText: string }[] }>()
const document = useModelStore()

const rows = computed(() => {
  const facts = document.model && sliderFacts(document.model, document.parameterValues)
  return parameters.map((row) => ({
    ...row,
    facts: facts?.get(row.name),
    value: document.parameterValues[row.name],
  }))
})
</script>

<template>
  <div class="parameters" role="group" aria-label="Parameters">
    <template v-for="{ name, valueText, value, facts } in rows" :key="`${document.opened} ${name}`">
      <MathText class="symbol" :latex="nameToLatex(name)" :title="name" aria-hidden="true" />
      <ParameterSlider
        v-if="facts && !facts.derived && Number.isFinite(value)"
        :aria-label="name"
        :value
        :facts
        @slide="document.setParameter(name, $event)"
      />
      <span v-else class="muted figures">{{ facts ? `= ${Number(value.toPrecision(6))}` : '' }}</span>
      <TextField
        class="figures"
        :aria-label="`Value of ${name}`"
        :title="valueText"
        :value="valueText"
        @commit="document.setParameter(name, $event)"
      />
    </template>
  </div>
</template>

<style scoped>
.parameters {
  display: grid;
  grid-template-columns: fit-content(35%) minmax(60px, 1fr) 92px;
  align-items: center;
  gap: 4px 12px;
}

.symbol {
  min-width: 16px;
  overflow: clip visible;
  white-space: nowrap;
}

.input {
  text-align: right;
}
</style>
