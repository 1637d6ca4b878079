<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import type { Job } from './job'

defineProps<{ job: Job<unknown>; label: string; disabled?: boolean }>()
const emit = defineEmits<{ start: [] }>()
</script>

<template>
  <div class="row job">
    <template v-if="job.progress !== undefined">
      <progress :value="job.progress" aria-label="Computing" />
      <span class="muted figures">{{ Math.floor(100 * job.progress) }}%</span>
    </template>
    <!-- One button for both, so that it keeps the focus. -->
    <button
      class="button small"
      :class="{ primary: job.progress === undefined }"
      :disabled="disabled && job.progress === undefined"
      @click="job.progress === undefined ? emit('start') : job.cancel()"
    >
      <component :is="job.progress === undefined ? Play : Square" :size="12" aria-hidden="true" />
      {{ job.progress === undefined ? label : 'Cancel' }}
    </button>
  </div>
</template>

<style scoped>
.job {
  margin-left: auto;
}

progress {
  width: 48px;
}

.figures {
  min-width: 27px;
  text-align: right;
}

.button {
  min-width: 76px;
}
</style>
