<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { collectExports } from '../charts/exportable'
import { useModelStore } from '../stores/model'
import { remembered } from '../stores/remembered'
import { steadyList } from '../stores/steady'
import { useImportStore } from './data/import'
import ExportButtons from './export/ExportButtons.vue'
import { onTabRequest } from './tab-request'
import { tabOf, TABS } from './tabs'
import TabView from './TabView.vue'

const document = useModelStore()
const exportable = collectExports()

const chosen = remembered('results.tab', TABS[0].id)
const tabs = steadyList(() =>
  TABS.filter((tab) => (document.model ? tab.applies(document.model) : tab.id !== 'field')),
)
/** The tab that the model asks for, until the user picks one. It does not outlast the model. */
const asked = ref<string>()
watch([() => document.opened, () => document.model?.show?.view], ([opened, view], [before]) => {
  asked.value = view && tabOf(view)
  const tab = TABS.find(({ id }) => id === chosen.value)
  if (opened !== before && document.model && tab?.startsEmpty?.(document.model)) chosen.value = TABS[0].id
})
const active = computed({
  get: () => (tabs.value.find(({ id }) => id === (asked.value ?? chosen.value)) ?? tabs.value[0]).id,
  set(id) {
    chosen.value = id
    asked.value = undefined
  },
})
const imports = useImportStore()
watch(
  () => imports.arriving,
  (file) => file && (active.value = 'data'),
)
const bar = useTemplateRef('bar')
onTabRequest((id) => {
  active.value = id
  void nextTick(() => bar.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus())
})
</script>

<template>
  <TabsRoot v-model="active" class="pane views">
    <div ref="bar" class="bar">
      <TabsList class="tabs" aria-label="Views of the solution">
        <TabsTrigger v-for="tab in tabs" :key="tab.id" :value="tab.id" class="tab">{{
          tab.label
        }}</TabsTrigger>
      </TabsList>
      <ExportButtons :exportable :subject="active" />
    </div>
    <TabsContent v-for="tab in tabs" :key="tab.id" :value="tab.id" class="tab-content" tabindex="-1">
      <TabView :tab />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.views {
  flex: 1;
}

.tabs {
  display: flex;
  flex: 1;
  align-self: stretch;
  min-width: 0;
  overflow-x: auto;
  scrollbar-width: none;
}

.tab {
  padding: 2px 10px 0;
  border-bottom: 2px solid transparent;
  color: var(--text-muted);
  font-weight: 500;
  outline-offset: -2px;
}

.tab:hover,
.tab[aria-selected='true'] {
  color: var(--text);
}

.tab[aria-selected='true'] {
  border-color: var(--accent);
}

@container (width < 720px) {
  .bar {
    gap: 0;
    padding: 0 4px;
  }

  .tab {
    flex: auto;
    max-width: 76px;
    padding-inline: 3px;
    font-size: 12px;
  }

  .bar :deep(.exports) {
    margin-left: 4px;
    padding-left: 4px;
    border-left: 1px solid var(--border);
  }

  .bar :deep(.exports > .button) {
    padding-inline: 3px;
    font-size: 11px;
  }
}

/* Too narrow for one row: the export buttons go below the tabs. */
@container (width < 480px) {
  .bar {
    flex-wrap: wrap;
    justify-content: flex-end;
    height: auto;
  }

  .tabs {
    flex-basis: 100%;
    height: 32px;
  }

  .bar :deep(.exports) {
    border: 0;
  }
}
</style>
