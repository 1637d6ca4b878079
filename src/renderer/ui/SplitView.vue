<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { remembered } from '../stores/remembered'

const { id, panes } = defineProps<{
  id: string
  direction: 'horizontal' | 'vertical'
  /** Each pane is filled by the slot of its name. Sizes are in percent. */
  panes: { name: string; size: number; least: number }[]
}>()

const sizes = remembered<number[]>(`panes.${id}`, [])
const startSizes = sizes.value.length === panes.length ? [...sizes.value] : panes.map((pane) => pane.size)
</script>

<template>
  <SplitterGroup :direction :keyboard-resize-by="2" @layout="sizes = $event">
    <template v-for="(pane, index) in panes" :key="pane.name">
      <SplitterResizeHandle
        v-if="index > 0"
        class="handle"
        :aria-label="`Resize the ${panes[index - 1].name} pane`"
        :aria-orientation="direction === 'horizontal' ? 'vertical' : 'horizontal'"
      />
      <SplitterPanel :default-size="startSizes[index]" :min-size="pane.least"
        ><slot :name="pane.name"
      /></SplitterPanel>
    </template>
  </SplitterGroup>
</template>

<style scoped>
.handle {
  z-index: 2;
  flex: 0 0 1px;
  background: var(--border);
}

.handle:is(:focus-visible, [data-state='hover'], [data-state='drag']) {
  background: var(--accent);
  outline: 1px solid var(--accent);
  outline-offset: 0;
}
</style>
