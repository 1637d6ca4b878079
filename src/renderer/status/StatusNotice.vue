<script setup lang="ts">
import { computed } from 'vue'
import NoticeToast from '../ui/NoticeToast.vue'
import { isAlert, notices } from '../ui/notify'

const news = computed(() => notices.value.filter((notice) => !isAlert(notice)))
</script>

<template>
  <div class="news" aria-live="polite">
    <NoticeToast v-for="notice in news" v-show="notice === news.at(-1)" :key="notice.id" :notice brief />
  </div>
</template>

<style scoped>
.news {
  flex: none;
  max-width: 42%;
}
</style>
