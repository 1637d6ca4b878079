<script setup lang="ts" generic="T">
import { ToggleGroupItem, ToggleGroupRoot } from 'reka-ui'

export interface Segment<Value> {
  value: Value
  label: string
  title?: string
  disabled?: boolean
}

const { options, modelValue } = defineProps<{
  label: string
  options: readonly Segment<T>[]
  modelValue: T
}>()
const emit = defineEmits<{ 'update:modelValue': [value: T] }>()

/** The group works with positions, so that any value will do. It sends none when the lit one is pressed again. */
function choose(position: unknown): void {
  if (typeof position === 'string') emit('update:modelValue', options[Number(position)].value)
}
</script>

<template>
  <ToggleGroupRoot
    type="single"
    class="segmented"
    :aria-label="label"
    :model-value="String(options.findIndex(({ value }) => value === modelValue))"
    @update:model-value="choose"
  >
    <ToggleGroupItem
      v-for="(option, position) in options"
      :key="position"
      :value="String(position)"
      :title="option.title"
      :disabled="option.disabled"
    >
      <slot :option :position>{{ option.label }}</slot>
    </ToggleGroupItem>
  </ToggleGroupRoot>
</template>
