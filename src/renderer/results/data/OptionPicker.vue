<script setup lang="ts">
import { computed } from 'vue'

const props = defineProps<{
  label: string
  value: string | undefined
  choices: readonly string[]
  /** The name of the choice of nothing. */
  blank: string
  names?: Record<string, string>
}>()
const emit = defineEmits<{ pick: [string | undefined] }>()

/** The text may hold a value that is not on offer. */
const offered = computed(() => [...new Set([...props.choices, props.value ?? ''])].filter(Boolean))

function pick({ target }: Event): void {
  if (target instanceof HTMLSelectElement) emit('pick', target.value || undefined)
}
</script>

<template>
  <label class="field">
    <span>{{ label }}</span>
    <select class="select" :aria-label="label" :value="value ?? ''" @change="pick">
      <option value="">{{ blank }}</option>
      <option v-for="choice in offered" :key="choice" :value="choice">{{ names?.[choice] ?? choice }}</option>
    </select>
  </label>
</template>
