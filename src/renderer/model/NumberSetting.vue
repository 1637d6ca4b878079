<script setup lang="ts">
import { notify } from '../ui/notify'
import { typedNumber } from './run-settings'
import TextField from './TextField.vue'

const props = defineProps<{ label: string; value: number | string | undefined }>()
const emit = defineEmits<{ commit: [number] }>()

function commit(text: string): void {
  const value = typedNumber(text)
  if (Number.isFinite(value)) emit('commit', value)
  else notify(`${props.label} must be a number, and “${text}” is not one.`, { tone: 'danger' })
}
</script>

<template>
  <label>
    <span>{{ label }}</span>
    <TextField class="figures" :value="String(value ?? '')" inputmode="decimal" @commit="commit" />
  </label>
</template>
