<script setup lang="ts">
import { X } from '@lucide/vue'
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import IconButton from './IconButton.vue'

const { width = 420 } = defineProps<{ title: string; width?: number }>()
const open = defineModel<boolean>('open', { required: true })

/** The focus goes back to where it was before the dialog, unless the dialog's action has put it elsewhere. */
function keepMovedFocus(event: Event): void {
  const focused = document.activeElement
  if (focused !== document.body && !focused?.closest('[role=dialog]')) event.preventDefault()
}
</script>

<template>
  <DialogRoot v-model:open="open">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="dialog"
        :style="{ width: `${width}px` }"
        :aria-describedby="undefined"
        @close-auto-focus="keepMovedFocus"
      >
        <!-- The body comes first so that its first control takes the focus. -->
        <div class="scroll"><slot /></div>
        <div class="bar" style="order: -1">
          <DialogTitle class="spacer">{{ title }}</DialogTitle>
          <IconButton :icon="X" label="Close" @click="open = false" />
        </div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>
