<script setup lang="ts">
import { Unplug } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { connected } from '../service/client'

const recentlyConnected = refDebounced(connected, 500)
</script>

<template>
  <p v-if="!connected && !recentlyConnected" class="row warning" role="alert">
    <Unplug :size="14" aria-hidden="true" />
    The service is not answering, so nothing is solved or saved. If you restart it, copy any new text and open
    the address that it prints.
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
