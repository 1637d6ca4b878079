<script setup lang="ts">
import { computed } from 'vue'
import type { Example } from '../../shared/api'
import { useLibraryStore } from '../stores/library'
import { useModelStore } from '../stores/model'
import { matches } from './search'

const { query } = defineProps<{ query: string }>()
const library = useLibraryStore()
const document = useModelStore()

const topics = computed(() => {
  const groups = new Map<string, Example[]>()
  for (const example of library.examples) {
    const { topic, name, text } = example
    if (matches(query, topic, name, text)) groups.set(topic, [...(groups.get(topic) ?? []), example])
  }
  return groups
})
</script>

<template>
  <div v-if="topics.size" class="scroll shelf">
    <template v-for="[topic, examples] in topics" :key="topic">
      <h2 class="caption">{{ topic }}</h2>
      <ul>
        <li v-for="example in examples" :key="example.name" class="entry">
          <button
            class="entry-main"
            :aria-current="document.origin.example === example.name"
            :title="example.note"
            @click="library.openExample(example)"
          >
            {{ example.title }}
          </button>
        </li>
      </ul>
    </template>
  </div>
  <p v-else-if="query" class="empty-state">No example matches.</p>
</template>
