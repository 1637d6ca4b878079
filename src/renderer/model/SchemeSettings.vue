<script setup lang="ts">
import { Info } from '@lucide/vue'
import type { Method } from '../../solver/methods/method'
import { VARIANTS, type RunSettings } from '../../solver/settings'
import { symbolOf } from '../charts/format'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import UiPopover from '../ui/UiPopover.vue'
import NumberSetting from './NumberSetting.vue'

defineProps<{ method: Method; settings: RunSettings; hasNoise: boolean; cells?: number }>()
const emit = defineEmits<{ change: [RunSettings]; option: [name: string, value: number | string] }>()

const VARIANT_NAMES = { repaired: 'Repaired', published: 'Published' }
const VARIANT_CHOICES = VARIANTS.map((value) => ({ value, label: VARIANT_NAMES[value] }))

function pick(name: string, { target }: Event): void {
  if (target instanceof HTMLSelectElement) emit('option', name, target.value)
}
</script>

<template>
  <div v-if="method.repair || method.options.length > 0 || hasNoise || cells !== undefined" class="settings">
    <NumberSetting
      v-if="cells !== undefined"
      class="setting"
      title="Intervals in each direction of space"
      label="Cells"
      :value="cells"
      @commit="emit('change', { cells: $event })"
    />
    <div v-if="method.repair" class="variant">
      <SegmentedControl
        label="Variant"
        :options="VARIANT_CHOICES"
        :model-value="settings.variant ?? VARIANTS[0]"
        @update:model-value="emit('change', { variant: $event })"
      />
      <UiPopover side="top" align="start">
        <template #trigger><IconButton :icon="Info" label="What the repair changes" small /></template>
        <div class="stack">
          <p><strong>Published</strong> is the scheme as its paper prints it.</p>
          <p><strong>Repaired:</strong> {{ method.repair }}</p>
          <p class="muted">{{ method.citation }}</p>
        </div>
      </UiPopover>
    </div>
    <template v-for="{ name, description, choices, default: usual } in method.options" :key="name">
      <label v-if="choices" class="setting" :title="description">
        <span>{{ symbolOf(name) }}</span>
        <select class="select" :value="settings.options?.[name] ?? usual" @change="pick(name, $event)">
          <option v-for="choice in choices" :key="choice">{{ choice }}</option>
        </select>
      </label>
      <NumberSetting
        v-else
        class="setting"
        :title="description"
        :label="symbolOf(name)"
        :value="settings.options?.[name] ?? usual"
        @commit="emit('option', name, $event)"
      />
    </template>
    <template v-if="hasNoise">
      <NumberSetting
        class="setting"
        title="The same seed gives the same noise"
        label="Seed"
        :value="settings.seed"
        @commit="emit('change', { seed: $event })"
      />
      <NumberSetting
        class="setting"
        title="More than one path gives their mean and spread"
        label="Paths"
        :value="settings.paths"
        @commit="emit('change', { paths: $event })"
      />
    </template>
  </div>
</template>

<style scoped>
.settings {
  --control-height: 24px;
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  font-size: 12px;
}

.variant,
.setting {
  display: flex;
  align-items: center;
}

.variant :deep(.segmented > *) {
  padding: 0 6px;
}

.setting {
  gap: 4px;
}

.setting :deep(span) {
  color: var(--text-muted);
}

.setting :deep(.input) {
  field-sizing: content;
  min-width: 28px;
  max-width: 110px;
  padding: 0 5px;
}
</style>
