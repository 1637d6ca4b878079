<script setup lang="ts">
import { computed } from 'vue'
import { outline, setInitial, setOperator, setSpan } from '../../solver/model/edit'
import { OPERATOR_NAMES, OPERATORS } from '../../solver/model/model'
import { useModelStore } from '../stores/model'
import ParameterFields from './ParameterFields.vue'
import TextField from './TextField.vue'

const document = useModelStore()
const form = computed(() => outline(document.text))
const operator = computed({
  get: () => form.value.operator,
  set: (chosen) => (document.text = setOperator(document.text, chosen)),
})

function changeSpan(start: string, end: string): void {
  document.text = setSpan(document.text, start, end)
}
</script>

<template>
  <div class="pane">
    <div class="scroll stack">
      <ParameterFields v-if="form.parameters.length" :parameters="form.parameters" />
      <p v-else class="muted">A line such as <code>param alpha = 0.8</code> gives a slider.</p>
      <div class="fields">
        <label class="field operator">
          <span>Operator</span>
          <select v-if="document.model?.phases.length" class="select" disabled>
            <option>Set by each phase</option>
          </select>
          <select v-else v-model="operator" class="select">
            <option v-for="id in OPERATORS" :key="id" :value="id">
              {{ id === 'caputo' && form.clockText ? 'ψ-Caputo' : OPERATOR_NAMES[id] }}
            </option>
          </select>
        </label>
        <template v-if="form.span">
          <label class="field">
            <span>From</span>
            <TextField :value="form.span.startText" @commit="changeSpan($event, form.span.endText)" />
          </label>
          <label class="field">
            <span>To</span>
            <TextField :value="form.span.endText" @commit="changeSpan(form.span.startText, $event)" />
          </label>
        </template>
        <label v-for="{ label, valueText } in form.initial" :key="label" class="field">
          <span class="truncate">{{ label }}</span>
          <TextField :value="valueText" @commit="document.text = setInitial(document.text, label, $event)" />
        </label>
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroll {
  --control-height: 26px;
  padding: 12px 14px;
}

.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(68px, 1fr));
  gap: 8px;
}

.operator {
  grid-column: span 2;
}
</style>
