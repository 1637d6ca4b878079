<script setup lang="ts">
import { CircleHelp, Moon, Search, Sun } from '@lucide/vue'
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { ref } from 'vue'
import { onCommand, runCommand } from '../commands'
import { remembered } from '../stores/remembered'
import { useThemeStore } from '../stores/theme'
import IconButton from '../ui/IconButton.vue'
import ExampleShelf from './ExampleShelf.vue'
import HistoryShelf from './HistoryShelf.vue'
import './library.css'
import ModelShelf from './ModelShelf.vue'

const SHELVES = [
  { id: 'examples', label: 'Examples', component: ExampleShelf },
  { id: 'models', label: 'My models', component: ModelShelf },
  { id: 'history', label: 'History', component: HistoryShelf },
] as const

const theme = useThemeStore()
const shelf = remembered<string>('library.shelf', 'examples')
const query = ref('')

for (const { id } of SHELVES) onCommand(`show-${id}`, () => ([shelf.value, query.value] = [id, '']))
onCommand('toggle-theme', theme.toggle)
</script>

<template>
  <TabsRoot v-model="shelf" as="section" class="pane" aria-label="Library" @update:model-value="query = ''">
    <div class="bar">
      <svg class="mark" viewBox="0 0 20 20" aria-hidden="true">
        <rect width="20" height="20" rx="5" />
        <path d="M5 4.5C5.5 12 7.5 14.2 15.5 15" />
      </svg>
      <h1 class="spacer">Leffler</h1>
      <IconButton :icon="CircleHelp" label="Language help" @click="runCommand('help')" />
      <IconButton
        :icon="theme.dark ? Sun : Moon"
        :label="theme.dark ? 'Light theme' : 'Dark theme'"
        @click="theme.toggle"
      />
    </div>
    <div class="finder stack">
      <TabsList class="segmented" aria-label="Library">
        <TabsTrigger v-for="{ id, label } in SHELVES" :key="id" :value="id" class="truncate">{{
          label
        }}</TabsTrigger>
      </TabsList>
      <label class="search">
        <Search :size="14" class="muted" aria-hidden="true" />
        <input
          v-model="query"
          class="input"
          type="search"
          placeholder="Search"
          aria-label="Search the library"
        />
      </label>
    </div>
    <TabsContent v-for="{ id, component } in SHELVES" :key="id" :value="id" class="content" tabindex="-1">
      <component :is="component" :query />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.mark {
  width: 20px;
  margin: 0 4px 0 4px;
  fill: var(--accent);
}

.mark path {
  fill: none;
  stroke: var(--on-accent);
  stroke-width: 1.8;
  stroke-linecap: round;
}

h1 {
  font-size: 14px;
  letter-spacing: -0.01em;
}

.finder {
  gap: 8px;
  padding: 10px 8px 4px;
}

.segmented > * {
  padding: 0 2px;
}

.search {
  position: relative;
}

.search svg {
  position: absolute;
  top: 7px;
  left: 8px;
}

.search input {
  width: 100%;
  padding-left: 28px;
}

.content:not([hidden]) {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  outline: none;
}
</style>
