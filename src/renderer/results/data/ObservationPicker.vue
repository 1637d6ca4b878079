<script setup lang="ts">
import { computed } from 'vue'
import { setObservation } from '../../../solver/model/edit'
import { useModelStore } from '../../stores/model'
import OptionPicker from './OptionPicker.vue'

const { name } = defineProps<{ name: string }>()

const document = useModelStore()
const observation = computed(() => document.model?.observations.find(({ data }) => data === name))
const observable = computed(() => {
  const { unknowns = [], quantities = [] } = document.model ?? {}
  return [...unknowns, ...quantities].map((series) => series.name)
})

function observe(expression: string | undefined): void {
  document.text = setObservation(document.text, expression ?? '', name)
}
</script>

<template>
  <OptionPicker
    label="Compare with"
    blank="nothing"
    :value="observation?.label"
    :choices="observable"
    @pick="observe"
  />
</template>
