<script setup lang="ts">
import { CircleAlert, TriangleAlert } from '@lucide/vue'

const { problem = '', warnings = [] } = defineProps<{ problem?: string; warnings?: string[] }>()
</script>

<template>
  <p v-if="problem" class="message danger" role="alert">
    <CircleAlert :size="14" aria-hidden="true" /><span>{{ problem }}</span>
  </p>
  <p v-for="(warning, index) in warnings" :key="index" class="message warning">
    <TriangleAlert :size="14" aria-hidden="true" /><span>{{ warning }}</span>
  </p>
</template>

<style scoped>
.message {
  display: flex;
  gap: 7px;
  padding: 6px 9px;
  border-radius: var(--radius);
  background: color-mix(in srgb, currentColor 8%, var(--surface));
  font-size: 12px;
}

svg {
  margin-top: 2px;
}

span {
  color: var(--text);
  white-space: pre-line;
}
</style>
