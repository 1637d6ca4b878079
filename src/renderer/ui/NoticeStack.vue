<script setup lang="ts">
import NoticeToast from './NoticeToast.vue'
import { isAlert, notices } from './notify'
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <NoticeToast v-for="notice in notices.filter(isAlert)" :key="notice.id" :notice />
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 38px;
  left: 8px;
  z-index: 60;
  display: flex;
  flex-direction: column;
  gap: 6px;
  width: max(20vw - 16px, 204px);
}
</style>
