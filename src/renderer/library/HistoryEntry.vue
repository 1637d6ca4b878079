<script setup lang="ts">
import { Ellipsis, Star } from '@lucide/vue'
import { computed } from 'vue'
import type { RunSummary } from '../../shared/api'
import { counted } from '../status/wording'
import { useHistoryStore } from '../stores/history'
import { useSolutionStore } from '../stores/solution'
import IconButton from '../ui/IconButton.vue'
import { formatMoment } from '../ui/moment'
import UiPopover from '../ui/UiPopover.vue'
import RunDetails from './RunDetails.vue'

const { run, isTabStop } = defineProps<{ run: RunSummary; isTabStop: boolean }>()
const history = useHistoryStore()
const solution = useSolutionStore()

const tabindex = computed(() => (isTabStop ? 0 : -1))
const outcome = computed(() => {
  if (run.status !== 'done') return run.status
  if (run.imported) return 'imported'
  return run.digits === undefined ? run.status : counted(Math.floor(run.digits), 'digit')
})

async function tick({ target }: Event): Promise<void> {
  try {
    await history.toggleCompared(run.id)
  } finally {
    if (target instanceof HTMLInputElement) target.checked = history.isCompared(run.id)
  }
}
</script>

<template>
  <li class="entry">
    <label class="tick" title="Compare">
      <input
        type="checkbox"
        :tabindex
        :aria-label="`Compare ${run.name}`"
        :checked="history.isCompared(run.id)"
        @change="tick"
      />
    </label>
    <button
      class="entry-main"
      :tabindex
      :aria-current="solution.record?.id === run.id"
      :title="`${run.name}\n${run.notes}`.trim()"
      @click="history.reopen(run.id)"
    >
      <span class="truncate">{{ run.name }}</span>
      <small class="truncate">
        <Star v-if="run.starred" :size="11" class="star" role="img" aria-label="Starred" />
        #{{ run.id }} · {{ formatMoment(run.createdAt) }} ·
        <span :class="{ danger: run.status === 'failed' }">{{ outcome }}</span>
        <template v-if="run.notes"> · {{ run.notes }}</template>
      </small>
    </button>
    <UiPopover side="right" align="start">
      <template #trigger
        ><IconButton :icon="Ellipsis" :label="`Details of ${run.name}`" small :tabindex
      /></template>
      <template #default="{ close }"><RunDetails :run @done="close" /></template>
    </UiPopover>
  </li>
</template>

<style scoped>
.tick {
  display: grid;
  flex: none;
  place-items: center end;
  align-self: stretch;
  width: 22px;
}

.tick input {
  margin: 0;
}

.entry-main {
  padding-right: 0;
}

.star {
  color: var(--accent);
  vertical-align: -1px;
  fill: currentcolor;
}
</style>
