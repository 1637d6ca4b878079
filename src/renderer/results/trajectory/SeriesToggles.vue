<script setup lang="ts">
import { ListFilter } from '@lucide/vue'
import { computed, ref } from 'vue'
import { symbolOf } from '../../charts/format'
import UiPopover from '../../ui/UiPopover.vue'

const props = defineProps<{ names: string[]; shown: string[]; colours?: Map<string, string> }>()
const emit = defineEmits<{ change: [names: string[], on: boolean] }>()

const MOST_CHIPS = 10

const isShown = computed(() => new Set(props.shown))
const chips = computed(() => {
  if (props.names.length <= MOST_CHIPS) return props.names
  if (props.shown.length <= MOST_CHIPS) return props.shown
  return [0, 1, 2, 3, 4].map((k) => props.shown[Math.round((k * (props.shown.length - 1)) / 4)])
})
const search = ref('')
const matches = computed(() =>
  props.names.filter((name) => name.toLowerCase().includes(search.value.trim().toLowerCase())),
)
</script>

<template>
  <div class="toolbar" role="group" aria-label="Series">
    <button
      v-for="name in chips"
      :key="name"
      class="chip"
      :aria-pressed="isShown.has(name)"
      :title="`${isShown.has(name) ? 'Hide' : 'Show'} ${name}`"
      @click="emit('change', [name], !isShown.has(name))"
    >
      <span class="swatch" :style="{ '--colour': colours?.get(name) ?? 'var(--text-muted)' }" />
      <span class="truncate">{{ symbolOf(name) }}</span>
    </button>
    <UiPopover v-if="names.length > MOST_CHIPS" align="start">
      <template #trigger>
        <button class="button small figures">
          <ListFilter :size="13" aria-hidden="true" /> {{ shown.length }} of {{ names.length }} series
        </button>
      </template>
      <div class="stack">
        <div class="row">
          <input v-model="search" class="input spacer" aria-label="Find series" placeholder="Find series" />
          <button class="button" @click="emit('change', matches, true)">All</button>
          <button class="button" @click="emit('change', matches, false)">None</button>
        </div>
        <div class="choices">
          <label v-for="name in matches" :key="name" class="row">
            <input
              type="checkbox"
              :checked="isShown.has(name)"
              @change="emit('change', [name], !isShown.has(name))"
            />
            <span class="truncate">{{ name }}</span>
          </label>
        </div>
      </div>
    </UiPopover>
  </div>
</template>

<style scoped>
.chip {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  max-width: 160px;
  height: 24px;
  padding: 0 10px 0 8px;
  border-radius: 12px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
}

.chip:hover,
.chip[aria-pressed='true'] {
  background: var(--hover);
  color: var(--text);
}

.swatch {
  flex: none;
  width: 10px;
  height: 10px;
  border: 1.5px solid var(--colour);
  border-radius: 50%;
}

[aria-pressed='true'] .swatch {
  background: var(--colour);
}

.choices {
  display: grid;
  grid-auto-rows: 24px;
  grid-template-columns: repeat(3, 104px);
  max-height: 264px;
  overflow: hidden auto;
}
</style>
