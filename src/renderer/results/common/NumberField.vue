<script setup lang="ts">
import { typedNumber } from '../../model/run-settings'
import TextField from '../../model/TextField.vue'
import { notify } from '../../ui/notify'

const props = defineProps<{
  label: string
  value: number | undefined
  /** What stands for no value. Typing it brings that back. */
  otherwise?: string
}>()
const emit = defineEmits<{ commit: [number]; clear: [] }>()

function commit(text: string): void {
  const value = typedNumber(text.replaceAll('−', '-'))
  if (text === props.otherwise) emit('clear')
  else if (Number.isFinite(value)) emit('commit', value)
  else notify(`${props.label} must be a number, and “${text}” is not one.`, { tone: 'danger' })
}
</script>

<template>
  <TextField
    class="figures number"
    :aria-label="label"
    :value="String(value ?? otherwise ?? '')"
    @commit="commit"
  />
</template>

<style scoped>
.number {
  width: 54px;
  padding: 0 6px;
}

@supports (field-sizing: content) {
  .number {
    width: auto;
    min-width: 44px;
    max-width: 150px;
    field-sizing: content;
  }
}
</style>
