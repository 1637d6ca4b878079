<script setup lang="ts">
import { Play, RotateCcw } from '@lucide/vue'
import { computed } from 'vue'
import { METHODS } from '../../solver/methods/registry'
import { DEFAULT_TOLERANCE, type RunSettings } from '../../solver/settings'
import { useModelStore } from '../stores/model'
import { useSolutionStore } from '../stores/solution'
import IconButton from '../ui/IconButton.vue'
import UiPopover from '../ui/UiPopover.vue'
import MethodList from './MethodList.vue'
import NumberSetting from './NumberSetting.vue'
import { planOf } from './run-settings'
import SchemeSettings from './SchemeSettings.vue'

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-8, 1e-10, 1e-12]

const document = useModelStore()
const solution = useSolutionStore()

const change = (changes: RunSettings): void => void (document.settings = { ...document.settings, ...changes })
const setOption = (name: string, value: number | string): void =>
  change({ options: { ...document.settings.options, [name]: value } })

/** A faulty value stays in its field, beside the method's usual ones. */
const plan = computed(
  () =>
    planOf(document.model, document.settings) ?? planOf(document.model, { method: document.settings.method }),
)
const named = computed(() => plan.value?.method.id ?? document.settings.method ?? document.model?.method?.id)
const method = computed(() => METHODS.find(({ id }) => id === named.value) ?? METHODS[0])
/** A method line may name a method that does not exist. */
const methodName = computed(() =>
  named.value && named.value !== method.value.id ? named.value : method.value.name,
)
const given = computed<RunSettings>(() =>
  Object.fromEntries(Object.entries(document.settings).filter(([, value]) => value !== undefined)),
)
const settings = computed<RunSettings>(() => ({
  ...plan.value,
  method: method.value.id,
  ...given.value,
  options: { ...plan.value?.options, ...given.value.options },
}))
const steps = computed(() => settings.value.steps ?? solution.view?.solution.stats.steps)

const cells = computed(() =>
  method.value.stepping === 'fixed' && document.model?.axes.length
    ? (settings.value.cells ?? solution.view?.solution.stats.cells?.[0])
    : undefined,
)

const tolerance = computed({
  get: () => settings.value.tol ?? DEFAULT_TOLERANCE,
  set: (tol) => change({ tol }),
})
const tolerances = computed(() => [...new Set([...TOLERANCES, tolerance.value])].sort((a, b) => b - a))
</script>

<template>
  <div class="run-bar" role="group" aria-label="Run settings">
    <div class="main">
      <div class="field spacer">
        <span>Method</span>
        <UiPopover side="top" align="start">
          <template #trigger>
            <button
              class="select truncate method"
              :aria-label="`Method: ${methodName}`"
              :title="method.summary"
            >
              {{ methodName }}
            </button>
          </template>
          <template #default="{ close }"><MethodList :current="method.id" @chosen="close" /></template>
        </UiPopover>
      </div>
      <NumberSetting
        v-if="method.stepping === 'fixed'"
        class="field steps"
        label="Steps"
        :value="steps"
        @commit="change({ steps: $event, dt: undefined })"
      />
      <label v-else-if="method.stepping === 'adaptive'" class="field">
        <span>Tolerance</span>
        <select v-model="tolerance" class="select">
          <option v-for="value in tolerances" :key="value" :value>{{ value.toExponential() }}</option>
        </select>
      </label>
      <button class="button primary" title="Solve and keep in History (Ctrl+Enter)" @click="solution.run">
        <Play :size="12" fill="currentColor" aria-hidden="true" /> Run
      </button>
      <IconButton
        v-if="Object.keys(given).length > 0"
        class="reset"
        :icon="RotateCcw"
        label="Go back to the model's own settings"
        small
        @click="document.settings = {}"
      />
    </div>
    <SchemeSettings
      v-if="method.stepping !== 'adaptive'"
      :method
      :settings
      :has-noise="document.hasNoise"
      :cells
      @change="change"
      @option="setOption"
    />
  </div>
</template>

<style scoped>
.run-bar {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 8px;
  padding: 8px 14px 12px;
  border-top: 1px solid var(--border);
}

.main {
  display: flex;
  align-items: end;
  gap: 8px;
}

.method {
  text-align: left;
}

.steps {
  flex: none;
  width: 74px;
}

.reset {
  position: absolute;
  top: 3px;
  right: 14px;
}

.primary {
  padding: 0 16px 0 14px;
}
</style>
