<script setup lang="ts">
import { CircleX, TriangleAlert } from '@lucide/vue'
import { watchDebounced } from '@vueuse/core'
import { computed, shallowRef } from 'vue'
import type { Mistake } from '../../solver/errors'
import { useModelStore } from '../stores/model'
import { fixFor, type Fix } from './fixes'
import { MISTAKE_DELAY } from './mistakes'

const MOST_LISTED = 100

defineEmits<{ reveal: [Mistake]; mend: [Fix, Mistake] }>()
const document = useModelStore()

const current = computed(() => (document.blank ? [] : document.mistakes.slice(0, MOST_LISTED)))
const settled = shallowRef(current.value)
watchDebounced(current, (now) => (settled.value = now), { debounce: MISTAKE_DELAY })
const rows = computed(() => settled.value.map((mistake) => ({ mistake, fix: fixFor(mistake) })))
/** While the list lags behind the typing, its offsets are not to be trusted. */
const lagging = computed(() => settled.value !== current.value)
</script>

<template>
  <ul v-if="current.length && settled.length" aria-label="Mistakes">
    <li v-for="({ mistake, fix }, index) in rows" :key="index">
      <CircleX
        v-if="mistake.severity === 'error'"
        :size="14"
        class="danger"
        role="img"
        aria-label="Mistake"
      />
      <TriangleAlert v-else :size="14" class="warning" role="img" aria-label="Warning" />
      <button class="message" @click="$emit('reveal', mistake)">
        <span class="muted figures">{{ mistake.line }}:{{ mistake.column }}</span> {{ mistake.message }}
      </button>
      <button v-if="fix" class="button small" :disabled="lagging" @click="$emit('mend', fix, mistake)">
        {{ fix.label }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 40%;
  padding: 4px 10px 4px 14px;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--bg);
  font-size: 12px;
}

li {
  display: flex;
  align-items: start;
  gap: 8px;
  padding: 1px 0;
}

svg {
  margin-top: 5px;
}

.message {
  flex: 1;
  padding: 3.5px 0;
  text-align: left;
  overflow-wrap: anywhere;
}
</style>
