<script setup lang="ts">
import { CircleCheck, CircleQuestionMark, CircleX } from '@lucide/vue'
import type { Equilibrium, Status } from '../../../solver/analysis/checks/findings'

defineProps<{ verdict: Status | Equilibrium['verdict'] }>()

const GOOD = { icon: CircleCheck, tone: 'success' }
const BAD = { icon: CircleX, tone: 'danger' }
const OPEN = { icon: CircleQuestionMark, tone: 'muted' }
const LOOKS = { holds: GOOD, stable: GOOD, fails: BAD, unstable: BAD, unknown: OPEN, undecided: OPEN }
</script>

<template>
  <span class="verdict" :class="LOOKS[verdict].tone">
    <component :is="LOOKS[verdict].icon" :size="14" aria-hidden="true" />{{ verdict }}
  </span>
</template>

<style scoped>
.verdict {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  font-size: 12px;
  font-weight: 600;
  text-transform: capitalize;
}
</style>
