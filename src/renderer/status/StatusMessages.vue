<script setup lang="ts">
import { CircleX, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import UiPopover from '../ui/UiPopover.vue'

const { failure = undefined, warnings } = defineProps<{ failure?: string; warnings: string[] }>()

const messages = computed(() => [
  ...(failure ? [{ text: failure, tone: 'danger', icon: CircleX }] : []),
  ...warnings.map((text) => ({ text, tone: 'warning', icon: TriangleAlert })),
])
</script>

<template>
  <UiPopover v-if="messages.length" side="top" align="start">
    <template #trigger>
      <button class="row summary" :class="messages[0].tone" title="Read in full">
        <component :is="messages[0].icon" :size="13" aria-hidden="true" />
        <span class="truncate">{{ messages[0].text }}</span>
        <strong v-if="messages.length > 1">and {{ messages.length - 1 }} more</strong>
      </button>
    </template>
    <ul class="stack">
      <li v-for="({ text, tone, icon }, index) in messages" :key="index">
        <component :is="icon" :size="14" :class="tone" aria-hidden="true" />
        {{ text }}
      </li>
    </ul>
  </UiPopover>
</template>

<style scoped>
.summary {
  flex: 1000 1 0;
  min-width: 150px;
  max-width: max-content;
  height: 24px;
  padding: 0 6px;
  border-radius: var(--radius);
  white-space: nowrap;
}

.summary:hover {
  background: var(--hover);
}

li {
  display: flex;
  gap: 8px;
  white-space: pre-line;
}

li svg {
  margin-top: 3px;
}
</style>
