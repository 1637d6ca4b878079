<script setup lang="ts">
import { computed } from 'vue'
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'
import StatusMessages from './StatusMessages.vue'
import StatusNotice from './StatusNotice.vue'
import { counted, factsOf, verdictOn, type Verdict } from './wording'
import WorkProgress from './WorkProgress.vue'
import { useLongWork } from './long-work'

const document = useModelStore()
const solution = useSolutionStore()
const long = useLongWork()

/** Why the curve, if there is one, does not answer the text. */
const obstacle = computed<Verdict | undefined>(() => {
  if (document.blank) return { tone: 'muted', text: 'Type a model, or open an example' }
  if (!document.sound) {
    const errors = document.mistakes.filter(({ severity }) => severity === 'error')
    return { tone: 'danger', text: `${counted(errors.length, 'mistake')} in the model` }
  }
  if (solution.error) return { tone: 'danger', text: 'Not solved' }
  if (solution.cancelled) return { tone: 'muted', text: 'Cancelled' }
  return long.value || !solution.view ? { tone: 'muted', text: 'Solving…' } : undefined
})

const shown = computed(() => (obstacle.value ? undefined : solution.view?.solution))
const verdict = computed(() => (shown.value ? verdictOn(shown.value) : obstacle.value))

const facts = computed(() => (shown.value ? factsOf(shown.value) : []))
</script>

<template>
  <footer class="row figures">
    <p class="row verdict" role="status">
      <span class="dot" :class="verdict?.tone" />
      {{ verdict?.text }}
    </p>
    <p v-if="facts.length" class="muted truncate facts">
      <span v-for="(fact, index) in facts" :key="index" :title="fact.explanation">{{ fact.text }}</span>
    </p>
    <StatusMessages
      :failure="(document.sound && solution.error) || shown?.failure?.message"
      :warnings="shown?.warnings ?? []"
    />
    <span class="spacer" />
    <StatusNotice />
    <WorkProgress v-if="long" />
    <span v-else-if="shown" class="muted">{{
      solution.record && !solution.stale ? 'Kept in History' : 'Preview, not kept'
    }}</span>
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  gap: 8px;
  height: 30px;
  padding: 0 14px 0 16px;
  border-top: 1px solid var(--border);
  font-size: 12px;
  white-space: nowrap;
}

.verdict {
  gap: 8px;
  font-weight: 500;
}

.dot {
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: currentcolor;
}

.facts > ::before {
  margin-inline: 8px;
  content: '·';
}

.facts {
  margin-left: -8px;
}
</style>
