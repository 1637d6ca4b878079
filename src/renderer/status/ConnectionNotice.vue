<script setup lang="ts">
import { Unplug } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { connected } from '../service/client'

const recentlyConnected = refDebounced(connected, 500)
</script>

<template>
  <p v-if="!connected && !recentlyConnected" class="row warning" role="alert">
    <Unplug :size="14" aria-hidden="true" />
    The Leffler service is not answering. Keep this window open: your text is saved as soon as it is back.
  </p>
</template>

<style scoped>
p {
  justify-content: center;
  padding: 6px 14px;
  border-bottom: 1px solid var(--border);
  background: color-mix(in srgb, var(--warning) 10%, var(--surface));
}
</style>
