<script setup lang="ts">
import NoticeToast from './NoticeToast.vue'
import { notices } from './notify'
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <NoticeToast v-for="notice in notices" :key="notice.id" :notice />
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 14px;
  bottom: 42px;
  z-index: 60;
  display: flex;
  flex-direction: column;
  align-items: end;
  gap: 6px;
  max-width: 480px;
}
</style>
