<script setup lang="ts">
import { computed } from 'vue'
import { symbolOf } from '../../charts/format'
import NumberField from '../common/NumberField.vue'
import { DIRECTION_NAMES } from './figures'
import { useChaosStore, useChoices, type Choices } from './store'

const store = useChaosStore()
const choices = useChoices()

function choose(changes: Partial<Choices>): void {
  choices.value = { ...choices.value, ...changes }
  if (store.crossings.result) void store.start()
}

const isPeriodic = computed({
  get: () => choices.value.isPeriodic,
  set: (isPeriodic) => choose({ isPeriodic }),
})
const name = computed({
  get: () => ('name' in store.section ? store.section.name : ''),
  set: (name) => choose({ name, level: undefined }),
})
const direction = computed({ get: () => choices.value.direction, set: (direction) => choose({ direction }) })
</script>

<template>
  <div class="toolbar compact">
    <span class="muted lead">Cut</span>
    <select v-model="isPeriodic" class="select" aria-label="Kind of section">
      <option :value="false">at a plane</option>
      <option :value="true">every period</option>
    </select>
    <NumberField
      v-if="isPeriodic"
      label="Period"
      :value="choices.period"
      @commit="choose({ period: $event })"
    />
    <template v-else>
      <select v-model="name" class="select narrow" aria-label="Series of the plane">
        <option v-for="one in store.names" :key="one" :value="one">{{ symbolOf(one) }}</option>
      </select>
      <span class="muted">=</span>
      <NumberField
        label="Level"
        title="A number, or “mean”"
        otherwise="mean"
        :value="choices.level"
        @commit="choose({ level: $event })"
        @clear="choose({ level: undefined })"
      />
      <select v-model="direction" class="select" aria-label="Direction">
        <option v-for="(label, id) in DIRECTION_NAMES" :key="id" :value="id">{{ label }}</option>
      </select>
    </template>
  </div>
</template>

<style scoped>
.lead {
  width: 34px;
}
</style>
