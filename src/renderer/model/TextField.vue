<script setup lang="ts">
import { ref } from 'vue'

const { value } = defineProps<{ value: string }>()
const emit = defineEmits<{ commit: [string] }>()

/** What has been typed and not yet committed. Enter or leaving commits it; Escape or a blank drops it. */
const typed = ref<string>()

function type({ target }: Event): void {
  if (target instanceof HTMLInputElement) typed.value = target.value
}

function commit(): void {
  const text = typed.value?.trim()
  typed.value = undefined
  if (text && text !== value) emit('commit', text)
}
</script>

<template>
  <input
    class="input"
    :value="typed ?? value"
    spellcheck="false"
    autocomplete="off"
    @input="type"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="typed = undefined"
  />
</template>
