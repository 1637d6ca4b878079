<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTimeoutFn } from '@vueuse/core'
import IconButton from './IconButton.vue'
import { dismiss, type Notice } from './notify'

const { notice } = defineProps<{ notice: Notice }>()

const milliseconds = notice.action || notice.tone === 'danger' ? 10_000 : 4000
const { start, stop } = useTimeoutFn(() => notice.lasting || dismiss(notice.id), milliseconds)

function act(): unknown {
  dismiss(notice.id)
  return notice.action?.run()
}
</script>

<template>
  <div class="toast row" @pointerenter="stop" @pointerleave="start()" @focusin="stop" @focusout="start()">
    <p :class="notice.tone">{{ notice.message }}</p>
    <button v-if="notice.action" class="button small" @click="act">{{ notice.action.label }}</button>
    <IconButton :icon="X" label="Dismiss" small @click="dismiss(notice.id)" />
  </div>
</template>

<style scoped>
.toast {
  padding: 7px 7px 7px 14px;
}

p {
  margin-right: 6px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
