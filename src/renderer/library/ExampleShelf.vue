<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Example } from '../../shared/api'
import { useLibraryStore } from '../stores/library'
import { useModelStore } from '../stores/model'
import { remembered } from '../stores/remembered'
import { matches } from './search'

const { query } = defineProps<{ query: string }>()
const library = useLibraryStore()
const document = useModelStore()

/** Until the user says otherwise, only the first topic and that of the open example are unfolded. */
const switched = remembered<Record<string, boolean>>('library.topics', {})

const topics = computed(() => {
  const groups = new Map<string, Example[]>()
  for (const example of library.examples) {
    const { topic, name, text } = example
    if (matches(query, topic, name, text)) groups.set(topic, [...(groups.get(topic) ?? []), example])
  }
  return [...groups].map(([topic, examples], index) => ({
    topic,
    examples,
    open:
      query !== '' ||
      (switched.value[topic] ??
        (index === 0 || examples.some(({ name }) => name === document.origin.example))),
  }))
})
</script>

<template>
  <div v-if="topics.length" class="scroll shelf">
    <template v-for="{ topic, examples, open } in topics" :key="topic">
      <h2>
        <button
          class="caption row topic"
          :aria-expanded="open"
          :disabled="query !== ''"
          @click="switched[topic] = !open"
        >
          <span class="spacer">{{ topic }}</span>
          <span v-if="!open" class="figures">{{ examples.length }}</span>
          <ChevronRight :size="12" aria-hidden="true" />
        </button>
      </h2>
      <ul v-if="open">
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

<style scoped>
.shelf .topic {
  width: 100%;
  margin-top: 6px;
  padding: 5px 8px;
  border-radius: var(--radius);
  text-align: left;
}

.topic:hover:enabled {
  background: var(--hover);
}

[aria-expanded='true'] svg {
  rotate: 90deg;
}
</style>
