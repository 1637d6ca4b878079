<script setup lang="ts">
import { X } from '@lucide/vue'
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import IconButton from './IconButton.vue'

const { width = 420 } = defineProps<{ title: string; width?: number }>()
const open = defineModel<boolean>('open', { required: true })
</script>

<template>
  <DialogRoot v-model:open="open">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog" :style="{ width: `${width}px` }" :aria-describedby="undefined">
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
