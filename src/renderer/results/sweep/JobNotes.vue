<script setup lang="ts">
defineProps<{ notes: { text: string; tone: 'muted' | 'warning' | 'danger' }[] }>()
</script>

<template>
  <div v-if="notes.length" class="notes" role="status" tabindex="0">
    <p v-for="({ text, tone }, index) in notes" :key="index" :class="tone">{{ text }}</p>
  </div>
</template>

<style scoped>
.notes {
  display: grid;
  flex: none;
  gap: 2px;
  max-height: 104px;
  padding: 6px 12px;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
