<script setup lang="ts">
import { Scan, ZoomIn } from '@lucide/vue'
import IconButton from '../ui/IconButton.vue'
import type { Range } from './scale'

defineProps<{ zoomed: boolean }>()
const emit = defineEmits<{ move: [across: Range, up: Range]; reset: [] }>()

const MIDDLE_HALF: Range = [0.25, 0.75]
</script>

<template>
  <IconButton
    :icon="ZoomIn"
    label="Zoom in (or scroll on the chart, and drag to pan)"
    small
    @click="emit('move', MIDDLE_HALF, MIDDLE_HALF)"
  />
  <IconButton :icon="Scan" label="Reset zoom" small :disabled="!zoomed" @click="emit('reset')" />
</template>
