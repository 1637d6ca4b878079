<script setup lang="ts">
import { Ban } from '@lucide/vue'
import { RovingFocusGroup, RovingFocusItem } from 'reka-ui'
import { computed } from 'vue'
import { InputError } from '../../solver/errors'
import type { Method } from '../../solver/methods/method'
import { METHODS } from '../../solver/methods/registry'
import { refusalOf } from '../../solver/plan'
import { useModelStore } from '../stores/model'
import { planOf, withMethod } from './run-settings'

defineProps<{ current: string }>()
const emit = defineEmits<{ chosen: [] }>()

const document = useModelStore()
const settingsFor = (method: Method): ReturnType<typeof withMethod> =>
  withMethod(document.settings, method, planOf(document.model, document.settings))

function refusal(method: Method): string | undefined {
  try {
    return document.model && refusalOf(method, document.model, settingsFor(method))
  } catch (error) {
    // A fault of the model itself is no mark against a method.
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** Those that can take the model come first. */
const entries = computed(() =>
  METHODS.map((method) => ({ method, refusal: refusal(method) })).sort(
    (left, right) => Number(!!left.refusal) - Number(!!right.refusal),
  ),
)

function choose(method: Method): void {
  document.settings = settingsFor(method)
  emit('chosen')
}
</script>

<template>
  <RovingFocusGroup
    as="ul"
    class="methods"
    orientation="vertical"
    :default-current-tab-stop-id="current"
    loop
  >
    <li v-for="{ method, refusal: reason } in entries" :key="method.id" class="entry">
      <RovingFocusItem
        as="button"
        :tab-stop-id="method.id"
        :active="method.id === current"
        class="entry-main"
        :aria-current="method.id === current"
        :title="method.citation"
        @click="choose(method)"
      >
        <span class="row" :class="{ muted: reason }">
          <Ban v-if="reason" :size="12" class="warning" aria-hidden="true" />
          <strong>{{ method.name }}</strong>
          <code class="muted">{{ method.id }}</code>
        </span>
        <small>{{ reason ? `Not for this model: ${reason}` : method.summary }}</small>
      </RovingFocusItem>
    </li>
  </RovingFocusGroup>
</template>

<style scoped>
.methods {
  width: 420px;
  max-width: 100%;
  margin: -6px;
}

strong {
  font-weight: 500;
}

code {
  font-size: 11px;
}

.entry-main > .row {
  flex-wrap: wrap;
  row-gap: 0;
}
</style>
