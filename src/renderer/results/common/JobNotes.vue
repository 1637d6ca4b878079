<script setup lang="ts">
import type { Note } from './job'

defineProps<{ notes: Note[] }>()
</script>

<template>
  <div v-if="notes.length" class="footnote notes" role="status" tabindex="0">
    <p v-for="({ text, tone }, index) in notes" :key="index" :class="tone">{{ text }}</p>
  </div>
</template>

<style scoped>
.notes {
  display: grid;
  gap: 2px;
  max-height: 104px;
  overflow: auto;
  outline-offset: -2px;
  overflow-wrap: anywhere;
}
</style>
