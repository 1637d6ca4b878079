<script setup lang="ts">
import { useTitle } from '@vueuse/core'
import { onMounted } from 'vue'
import HelpDialog from './help/HelpDialog.vue'
import FileDrop from './library/FileDrop.vue'
import LibraryPane from './library/LibraryPane.vue'
import ModelPane from './model/ModelPane.vue'
import ResultsPane from './results/ResultsPane.vue'
import { call } from './service/client'
import ConnectionNotice from './status/ConnectionNotice.vue'
import StatusLine from './status/StatusLine.vue'
import { useLibraryStore } from './stores/library'
import { useModelStore } from './stores/model'
import NoticeStack from './ui/NoticeStack.vue'
import { notify } from './ui/notify'
import SplitView from './ui/SplitView.vue'

const document = useModelStore()
const library = useLibraryStore()

useTitle(() => (document.name ? `${document.name}${document.edited ? ' •' : ''} – Leffler` : 'Leffler'))

onMounted(library.start)
onMounted(async () => {
  for (const notice of (await call('app/info', undefined)).notices) notify(notice, { lasting: true })
})

const PANES = [
  { name: 'library', size: 20, least: 16 },
  { name: 'model', size: 33, least: 26 },
  { name: 'results', size: 47, least: 30 },
]
</script>

<template>
  <div class="pane">
    <ConnectionNotice />
    <main>
      <SplitView id="columns" direction="horizontal" :panes="PANES">
        <template #library><LibraryPane /></template>
        <template #model><ModelPane class="sheet" /></template>
        <template #results
          ><div class="pane sheet"><ResultsPane /></div
        ></template>
      </SplitView>
    </main>
    <StatusLine />
  </div>
  <HelpDialog />
  <FileDrop />
  <NoticeStack />
</template>

<style scoped>
main {
  flex: 1;
  min-height: 0;
}

.sheet {
  background: var(--surface);
}
</style>
