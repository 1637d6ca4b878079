<script setup lang="ts">
import { ChartSpline, CircleAlert, LoaderCircle } from '@lucide/vue'
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { collectExports } from '../charts/exportable'
import { useModelStore } from '../stores/model'
import { remembered } from '../stores/remembered'
import { useSolutionStore } from '../stores/solution'
import { useImportStore } from './data/import'
import ExportButtons from './export/ExportButtons.vue'
import { onTabRequest } from './tab-request'
import { tabOf, TABS } from './tabs'

const document = useModelStore()
const solution = useSolutionStore()
const exportable = collectExports()

const chosen = remembered('results.tab', TABS[0].id)
const tabs = computed(() =>
  TABS.filter((tab) => (document.model ? tab.applies(document.model) : tab.id !== 'field')),
)
/** The tab that the model asks for, until the user picks one. It does not outlast the model. */
const asked = ref<string>()
watch(
  [() => document.opened, () => document.model?.show?.view],
  ([, view]) => (asked.value = view && tabOf(view)),
)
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
/** The last solution is no stand-in for the next once the model has gained or lost space. */
const view = computed(() =>
  Boolean(solution.view?.solution.x) === Boolean(document.model?.axes.length) ? solution.view : undefined,
)
const outdated = computed(() => solution.stale && !solution.busy)
</script>

<template>
  <TabsRoot v-model="active" class="pane results" :aria-busy="solution.busy">
    <div ref="bar" class="bar">
      <TabsList class="tabs" aria-label="Views of the solution">
        <TabsTrigger v-for="tab in tabs" :key="tab.id" :value="tab.id" class="tab">{{
          tab.label
        }}</TabsTrigger>
      </TabsList>
      <ExportButtons :exportable :subject="active" />
    </div>
    <TabsContent v-for="tab in tabs" :key="tab.id" :value="tab.id" class="content" tabindex="-1">
      <component :is="tab.component" v-if="tab.needsNoSolution && document.model" />
      <template v-else-if="view">
        <component :is="tab.component" :view />
        <p v-if="outdated" class="outdated warning">
          This is the last solution found, not that of the model as it now stands.
        </p>
      </template>
      <div v-else-if="solution.busy" class="empty-state">
        <LoaderCircle :size="28" class="spinner" aria-hidden="true" />
        <p class="figures">
          Solving… {{ solution.progress ? `${Math.round(100 * solution.progress)}%` : '' }}
        </p>
      </div>
      <div v-else-if="solution.error" class="empty-state">
        <CircleAlert :size="28" class="danger" aria-hidden="true" />
        <h2>There is no solution to show</h2>
        <p>{{ solution.error }}</p>
      </div>
      <div v-else class="empty-state">
        <ChartSpline :size="28" aria-hidden="true" />
        <h2>The solution appears here</h2>
        <p v-if="solution.cancelled">The run was cancelled. Press Run to start it again.</p>
        <p v-else-if="document.text.trim() && !document.sound">Mend the underlined mistakes to see it.</p>
        <p v-else>Type a model, or open an example.</p>
      </div>
    </TabsContent>
    <p v-if="document.settings.order !== undefined" class="row outdated">
      <span class="warning spacer">Every order is set to {{ document.settings.order }}.</span>
      <button class="button small" @click="document.settings = { ...document.settings, order: undefined }">
        Use the model’s orders
      </button>
    </p>
    <ul v-if="document.model?.sources.length" class="sources muted" aria-label="Sources" tabindex="0">
      <li v-for="(source, index) in document.model.sources" :key="index">Source: {{ source }}</li>
    </ul>
  </TabsRoot>
</template>

<style scoped>
.results {
  container-type: inline-size;
  background: var(--surface);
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

.content:not([hidden]) {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  outline: none;
}

.content :deep(.toolbar) {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
  padding: 8px 10px 0;
}

.content :deep(.compact) {
  --control-height: 24px;
  font-size: 12px;
}

.content :deep(.select.narrow) {
  min-width: 56px;
  max-width: 120px;
}

.empty-state h2 {
  color: var(--text);
}

.empty-state p {
  max-width: 46ch;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.outdated {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}

.sources {
  flex: none;
  max-height: 58px;
  padding: 5px 12px;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 11px;
  overflow-wrap: anywhere;
  user-select: text;
}

.spinner {
  animation: turn 1s linear infinite;
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
