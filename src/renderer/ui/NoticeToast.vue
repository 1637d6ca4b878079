<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTimeoutFn } from '@vueuse/core'
import IconButton from './IconButton.vue'
import { dismiss, type Notice } from './notify'

const { notice } = defineProps<{ notice: Notice; brief?: boolean }>()

const milliseconds = notice.action || notice.tone === 'danger' ? 10_000 : 4000
const { start, stop } = useTimeoutFn(() => notice.lasting || dismiss(notice.id), milliseconds)

function act(): unknown {
  dismiss(notice.id)
  return notice.action?.run()
}
</script>

<template>
  <div
    class="row"
    :class="brief ? 'brief' : 'toast'"
    @pointerenter="stop"
    @pointerleave="start()"
    @focusin="stop"
    @focusout="start()"
  >
    <p class="spacer" :class="[notice.tone, { truncate: brief }]" :title="brief ? notice.message : undefined">
      {{ notice.message }}
    </p>
    <button v-if="notice.action" class="button small" @click="act">{{ notice.action.label }}</button>
    <IconButton v-if="!brief" :icon="X" label="Dismiss" small @click="dismiss(notice.id)" />
  </div>
</template>

<style scoped>
.toast {
  align-items: start;
  max-height: 40vh;
  padding: 6px 4px 6px 12px;
  overflow: auto;
}

.toast p {
  padding-block: 3px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.brief {
  height: 24px;
  padding: 0 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  font-weight: 500;
}

.brief .button.small {
  --control-height: 20px;
  margin-right: -8px;
}
</style>
