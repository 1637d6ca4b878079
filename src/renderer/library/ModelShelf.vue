<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { useLibraryStore } from '../stores/library'
import { useModelStore, type Draft } from '../stores/model'
import IconButton from '../ui/IconButton.vue'
import { formatMoment } from '../ui/moment'
import { notify } from '../ui/notify'
import { matches } from './search'

const { query } = defineProps<{ query: string }>()
const library = useLibraryStore()
const document = useModelStore()

const models = computed(() => library.models.filter(({ name, text }) => matches(query, name, text)))
const drafts = computed(() => document.drafts.filter(({ name, text }) => matches(query, name, text)))

function discard(draft: Draft): void {
  document.discardDraft(draft)
  notify(`Discarded the draft of “${draft.name}”.`, {
    action: { label: 'Undo', run: () => document.drafts.unshift(draft) },
  })
}
</script>

<template>
  <div v-if="models.length || drafts.length" class="scroll shelf">
    <h2 v-if="models.length" class="caption">Saved</h2>
    <ul aria-label="Saved models">
      <li v-for="model in models" :key="model.id" class="entry">
        <button
          class="entry-main"
          :aria-current="document.origin.savedId === model.id"
          @click="library.openModel(model)"
        >
          <span class="truncate">{{ model.name }}</span>
          <small>{{ formatMoment(model.updatedAt) }}</small>
        </button>
        <IconButton
          class="on-demand"
          :icon="Trash2"
          :label="`Delete ${model.name}`"
          small
          @click="library.removeModel(model)"
        />
      </li>
    </ul>
    <h2 v-if="drafts.length" class="caption">Unsaved drafts</h2>
    <ul aria-label="Unsaved drafts">
      <li v-for="draft in drafts" :key="draft.leftAt" class="entry">
        <button class="entry-main" @click="document.resume(draft)">
          <span class="truncate">{{ draft.name }}</span>
          <small>{{ formatMoment(draft.leftAt) }}</small>
        </button>
        <IconButton
          class="on-demand"
          :icon="Trash2"
          :label="`Discard ${draft.name}`"
          small
          @click="discard(draft)"
        />
      </li>
    </ul>
  </div>
  <p v-else class="empty-state">
    {{ query ? 'No model matches.' : 'The models that you save are kept here.' }}
  </p>
</template>
